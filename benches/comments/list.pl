# Lists subs with their POD, as Pod::Simple reads it. See `listers.py` for the format.
#
# Perl does not tie POD to subs, so this is a rule of ours. A `=head` or `=item` that is a sub's
# name, or a call of it, documents it. If several are, the one right above the sub is required, or
# else the first. Any other that has the name in it is allowed. A `#` comment right above a sub is
# required where there is no such POD, and otherwise allowed. Subs and packages are found by a
# pattern, at the start of a line. A forward declaration is no sub.

use strict;
use warnings;
use JSON::PP;
use List::Util qw(first max min);
use Pod::Simple::SimpleTree;

my $json = JSON::PP->new->ascii;

sub text_of {
    my ($node) = @_;
    return $node unless ref $node;
    my ($type, undef, @children) = @$node;
    return '' if $type eq 'X' || $type eq 'for';
    # Without a label, a link's text is made up by Pod::Simple: "section" in Page.
    my $text = join '', map { text_of($_) } @children;
    $text =~ s/" in /" / if $type eq 'L' && $node->[1]{'content-implicit'};
    return $text;
}

# The targets of its links, which a reference may show beside their labels.
sub targets_in {
    my ($node) = @_;
    return () unless ref $node;
    my ($type, $attributes, @children) = @$node;
    return $type eq 'L' ? $attributes->{raw} : map { targets_in($_) } @children;
}

# Paragraphs in order. A title has a rank: 1 to 4 for a heading, and more for an item, by its depth.
sub paragraphs {
    my ($node, $depth) = @_;
    my ($type, $attributes, @children) = @$node;
    if ($type eq 'Document' || $type =~ /^over/) {
        return (map { paragraphs($_, $depth + 1) } @children), { rank => $depth + 1, text => '', is_end => 1 };
    }
    my $rank = $type =~ /^head(\d)/ ? $1 : $type =~ /^item/ ? $depth : 0;
    return { rank => $rank, type => $type, line => $attributes->{start_line}, text => text_of($node), targets => [ targets_in($node) ] };
}

# The name in `name`, `name ARGUMENTS`, `name(...)` or `$result = $object->name(...)`.
sub name_in {
    my ($title) = @_;
    return '' unless $title->{rank} && ($title->{type} // '') =~ /^head[2-9]|^item-text/;
    my $result    = qr/(?:my\s+)?(?:[\$\@%]\w+|\([^()]*\))\s*=\s*/;
    my $receiver  = qr/\$?[\w:]*\s*->\s*|(?:\w+::)+|&/;
    my $arguments = qr/\s*(?:[(;]|$)|\s+(?:[\$\@%\[{]|[A-Z]{2,}\b)/;
    return $title->{text} =~ /^\s*$result?$receiver?(\w+)$arguments/ ? $1 : '';
}

# The paragraphs below a title. Titles with nothing between them share what follows.
sub section {
    my ($all, $at) = @_;
    my $rank = $all->[$at]{rank};
    $at++ while $all->[ $at + 1 ]{rank} == $rank && $all->[ $at + 1 ]{type} && $all->[ $at + 1 ]{type} !~ /bullet|number/;
    my $end = first { $all->[$_]{rank} && $all->[$_]{rank} <= $rank } $at + 1 .. $#$all;
    return @$all[ $at + 1 .. ($end // @$all) - 1 ];
}

# What is required ends at `=cut`, or at the title of another sub.
sub required_text {
    my ($lines, $is_sub, $title, @section) = @_;
    my $cut = first { $lines->[ $_ - 1 ] =~ /^=cut/ } $title->{line} .. @$lines;
    my @texts;
    for my $each (grep { !$_->{is_end} } @section) {
        last if $cut && $each->{line} > $cut || $is_sub->{ name_in($each) };
        push @texts, $each->{text};
    }
    return join "\n\n", @texts;
}

sub code_lines {
    my ($lines) = @_;
    my ($is_pod, @numbers);
    for my $number (1 .. @$lines) {
        local $_ = $lines->[ $number - 1 ];
        $is_pod = 1 if /^=[a-z]/;
        push @numbers, $number unless $is_pod;
        $is_pod = 0 if /^=cut/;
    }
    return @numbers;
}

sub comment_above {
    my ($lines, $line) = @_;
    my $start = $line - 1;
    $start-- while $start > 0 && $lines->[ $start - 1 ] =~ /^\s*#(?!!)/;
    return join '', map { s/^\s*#+//r } @$lines[ $start .. $line - 2 ];
}

sub definitions {
    my ($path) = @_;
    open my $file, '<', $path or die "$path: $!";
    my @lines = <$file>;
    my $parser = Pod::Simple::SimpleTree->new;
    $parser->no_errata_section(1);
    my @all = paragraphs($parser->parse_string_document(join '', @lines)->root, 9);
    utf8::decode($_) for @lines;
    my @code = code_lines(\@lines);
    my %subs = map { $lines[ $_ - 1 ] =~ /^\s*(?:\{\s*)?(?:my\s+)?sub\s+(?:\w+::)*+(\w++)(?!\s*(?:\([^()]*\)\s*)?;)/ ? ($_, $1) : () } @code;
    my (%is_sub, %is_seen);
    $is_sub{$_}++ for values %subs;

    my @definitions;
    for my $line (sort { $a <=> $b } keys %subs) {
        my $name = $subs{$line};
        my @mentions = grep { $all[$_]{rank} && $all[$_]{text} =~ /\b$name\b/ } 0 .. $#all;
        my @titles = grep { name_in($all[$_]) eq $name } @mentions;
        my $code_above = max 0, grep { $_ < $line && $lines[ $_ - 1 ] =~ /^\s*[^#\s]/ } @code;
        my $title = first { $code_above < $all[$_]{line} && $all[$_]{line} < $line } @titles;
        $title //= $titles[0] unless $is_seen{$name}++;
        my $pod = defined $title ? required_text(\@lines, \%is_sub, $all[$title], section(\@all, $title)) : '';
        my $above = comment_above(\@lines, $line);
        # POD between the code above and the sub is allowed, whatever its title.
        my @near = grep { $_->{line} && $code_above < $_->{line} && $_->{line} < $line } @all;
        my @allowed = map { $_->{text}, @{ $_->{targets} // [] } } @near, map { $all[$_], section(\@all, $_) } @mentions;
        # The item may point to the sub or to its title, unless a namesake would make that unclear.
        my @places = ($line, $is_sub{$name} == 1 ? map { $all[$_]{line} } @titles : ());
        push @definitions, {
            name => $name, first => 0 + min(@places), last => 0 + max(@places),
            comment => $pod || $above, allowed => join("\n", $above, @allowed),
        };
    }
    # Any POD may be a package's, and anything else may show the comment above it.
    my $all_pod = join "\n", map { $_->{text} } @all;
    push @definitions, { name => '', allowed => join '', $all_pod, grep { /^\s*#/ } @lines };
    for my $line (grep { !$subs{$_} } @code) {
        my $is_package = $lines[ $line - 1 ] =~ /^\s*package\s/;
        my $allowed = $lines[ $line - 1 ] =~ /^\s*(?:package|use constant|our|my)\b/ && comment_above(\@lines, $line);
        $allowed .= $all_pod if $is_package;
        push @definitions, { name => '*', first => $line + 0, last => $line + 0, allowed => $allowed } if $allowed;
    }
    # A title may be an item by itself, as for a sub that is written in C.
    for my $at (grep { $all[$_]{rank} && $all[$_]{line} } 0 .. $#all) {
        my ($line, @texts) = ($all[$at]{line}, map { $_->{text} } $all[$at], section(\@all, $at));
        push @definitions, { name => '*', first => $line + 0, last => $line + 0, allowed => join "\n", @texts };
    }
    return @definitions;
}

while (my $path = <STDIN>) {
    chomp $path;
    print $json->encode({ file => $path, %$_ }), "\n" for {}, definitions($path);
}

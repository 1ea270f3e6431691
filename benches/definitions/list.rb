# Lists definitions with Ruby's own parser. See `listers.py` for the format.
#
# Aliases, variables, the modules before the last in `A::B` and what a block defines are optional. A
# constant made by `Class.new` or `Struct.new` may be a class.

require "json"

Node = RubyVM::AbstractSyntaxTree::Node

def definition(name, node, kinds, optional, last: node.first_lineno)
  { name: name.to_s, first: node.first_lineno, last: last, kinds: kinds, optional: optional }
end

def last_name(target) = target.is_a?(Node) ? target.children.last : target

def literals(arguments)
  nodes = arguments&.type == :LIST ? arguments.children.compact : []
  nodes.select { |each| %i[LIT SYM STR].include?(each.type) }.map { |each| each.children.first }
end

def own_definitions(node, is_in_type, optional)
  first, second = node.children
  case node.type
  when :CLASS, :MODULE
    outer = first.children.first if first.type == :COLON2
    [definition(last_name(first), node, node.type.to_s.downcase, optional),
     *([definition(last_name(outer), node, "module class", true)] if outer)]
  when :DEFN
    kinds = first == :initialize ? "constructor" : "method"
    [definition(first, node, is_in_type ? kinds : "function", optional)]
  when :DEFS then [definition(second, node, "method", optional)]
  when :CDECL
    maker = node.children.last
    maker = maker.children.first if maker&.type == :ITER
    is_class = maker&.type == :CALL && %i[Class Struct].include?(last_name(maker.children.first))
    [definition(last_name(first), node, is_class ? "constant class struct" : "constant", optional)]
  when :FCALL
    case first
    when :attr, :attr_reader, :attr_writer, :attr_accessor
      literals(second).map { |name| definition(name, node, "property", optional, last: node.last_lineno) }
    when :alias_method, :define_method then [definition(literals(second).first, node, "method", true)]
    else []
    end
  when :ALIAS then [definition(first.children.first, node, "method", true)]
  when :LASGN, :DASGN, :IASGN, :CVASGN, :GASGN then [definition(first, node, "variable field", true)]
  else []
  end
end

def definitions(node, is_in_type = false, optional = false)
  own = own_definitions(node, is_in_type, optional)
  return own if %i[DEFN DEFS].include?(node.type)

  is_in_type ||= %i[CLASS MODULE SCLASS].include?(node.type)
  optional ||= %i[ITER LAMBDA].include?(node.type)
  own + node.children.grep(Node).flat_map { |child| definitions(child, is_in_type, optional) }
end

$stdin.each_line(chomp: true) do |path|
  tree = RubyVM::AbstractSyntaxTree.parse(File.read(path, encoding: "UTF-8"))
  [{}, *definitions(tree)].each { |each| puts JSON.generate(file: path, **each) }
rescue SyntaxError
  next
end

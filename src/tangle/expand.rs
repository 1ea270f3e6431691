//! Makes the text of a file.

use super::book::{Book, File};
use crate::scan;
use crate::write::Directives;

impl Book {
    /// The book must have been found free of mistakes. `paths` name the inputs in directives.
    pub fn expand<'a>(
        &'a self,
        file: &'a File,
        mut directives: Option<Directives>,
        paths: &[String],
    ) -> Vec<u8> {
        let snippets_of = |fences: &'a [usize]| {
            fences.iter().flat_map(move |&fence| {
                self.snippets[fence].iter().map(move |snippet| (fence, snippet))
            })
        };
        let (mut indent, mut out) = (Vec::new(), Vec::new());
        // Each entry has the snippets that are left, and the length of the indentation around them.
        let mut stack = vec![(snippets_of(&file.fences), 0)];
        while let Some((snippets, outer_indent)) = stack.last_mut() {
            let Some((fence, snippet)) = snippets.next() else {
                indent.truncate(*outer_indent);
                stack.pop();
                continue;
            };
            if let Some(chunk) = snippet.chunk {
                stack.push((snippets_of(&self.chunks[chunk].fences), indent.len()));
                indent.extend_from_slice(self.bytes(fence, snippet));
                continue;
            }
            for (line, number) in scan::lines(self.bytes(fence, snippet)).zip(snippet.place.line..)
            {
                let start = out.len();
                out.extend_from_slice(if line.is_empty() { b"" } else { &indent });
                out.extend_from_slice(line);
                if let Some(directive) = directives.as_mut().and_then(|directives| {
                    directives.come_from(&paths[snippet.place.input]);
                    directives.above(&out[start..], number)
                }) {
                    out.splice(start..start, directive.bytes().chain([b'\n']));
                }
                out.push(b'\n');
            }
        }
        out
    }
}

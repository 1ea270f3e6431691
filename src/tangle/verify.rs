//! Finds cycles, unused chunks and expansions that are too large, without expanding anything.

use super::book::Book;
use super::mistake::{Mistake, Place};
use crate::input::whole;
use crate::scan;

/// What a chunk expands to.
#[derive(Clone, Copy, Default)]
struct Size {
    bytes: usize,
    /// Those that are not empty, and so take indentation.
    lines: usize,
    /// Following a reference takes time even if it gives nothing.
    references: usize,
}

#[derive(Clone, Copy)]
enum Progress {
    Unseen,
    Open,
    Measured(Size),
}

impl Size {
    fn add(&mut self, other: Self, indent: usize) {
        self.bytes = self
            .bytes
            .saturating_add(other.bytes)
            .saturating_add(other.lines.saturating_mul(indent));
        self.lines = self.lines.saturating_add(other.lines);
        self.references = self.references.saturating_add(other.references);
    }
}

impl Book {
    pub(super) fn verify(&self, mistakes: &mut Vec<(Place, Mistake)>) {
        let mut progress = vec![Progress::Unseen; self.chunks.len()];
        (0..self.chunks.len()).for_each(|chunk| self.measure(chunk, &mut progress, mistakes));
        let mut total = Size::default();
        let too_large = self.files.iter().find(|file| {
            total.add(self.size_of(&file.fences, &progress), 0);
            total.bytes > whole::LARGEST || total.references > whole::LARGEST
        });
        mistakes.extend(
            too_large.map(|file| {
                (file.place, Mistake::TooLarge { path: file.path.display().to_string() })
            }),
        );

        // In order, a folder's name comes right before the files in it.
        for pair in self.files.windows(2).filter(|pair| pair[1].path.starts_with(&pair[0].path)) {
            let path = pair[0].path.display().to_string();
            mistakes.push((
                pair[0].place,
                Mistake::BadPath { path, flaw: "is also the folder of another file" },
            ));
        }
        let mut is_used = vec![false; self.chunks.len()];
        self.snippets
            .iter()
            .flatten()
            .filter_map(|snippet| snippet.chunk)
            .for_each(|chunk| is_used[chunk] = true);
        for (chunk, _) in self.chunks.iter().zip(is_used).filter(|(_, is_used)| !is_used) {
            if chunk.fences.iter().all(|&fence| self.fences[fence].1.naming.file.is_none()) {
                let (input, first) = &self.fences[chunk.fences[0]];
                mistakes.push((
                    Place { input: *input, line: first.line },
                    Mistake::UnusedChunk { name: chunk.name.clone() },
                ));
            }
        }
    }

    /// Measures `root` and all that it includes. It keeps its own stack, since chains can be long.
    fn measure(
        &self,
        root: usize,
        progress: &mut [Progress],
        mistakes: &mut Vec<(Place, Mistake)>,
    ) {
        let open = |chunk: usize| {
            let snippets =
                self.chunks[chunk].fences.iter().flat_map(|&fence| &self.snippets[fence]);
            (chunk, snippets.filter_map(|snippet| Some((snippet.chunk?, snippet.place))))
        };
        let mut stack =
            Vec::from_iter(matches!(progress[root], Progress::Unseen).then(|| open(root)));
        let mut has_cycle = false;
        while let Some((chunk, references)) = stack.last_mut() {
            progress[*chunk] = Progress::Open;
            match references.next().map(|(inner, place)| (inner, place, progress[inner])) {
                Some((inner, _, Progress::Unseen)) => stack.push(open(inner)),
                Some((inner, place, Progress::Open))
                    if !std::mem::replace(&mut has_cycle, true) =>
                {
                    let around = stack
                        .iter()
                        .map(|(chunk, _)| *chunk)
                        .skip_while(|&chunk| chunk != inner)
                        .chain([inner]);
                    mistakes.push((
                        place,
                        Mistake::Cycle(
                            around.map(|chunk| self.chunks[chunk].name.clone()).collect(),
                        ),
                    ));
                }
                Some(_) => {}
                None => {
                    progress[*chunk] =
                        Progress::Measured(self.size_of(&self.chunks[*chunk].fences, progress));
                    stack.pop();
                }
            }
        }
    }

    fn size_of(&self, fences: &[usize], progress: &[Progress]) -> Size {
        let mut size = Size::default();
        for (fence, snippet) in fences
            .iter()
            .flat_map(|&fence| self.snippets[fence].iter().map(move |snippet| (fence, snippet)))
        {
            match snippet.chunk.map(|chunk| progress[chunk]) {
                Some(Progress::Measured(inner)) => {
                    size.add(inner, snippet.bytes.len());
                    size.references = size.references.saturating_add(1);
                }
                Some(_) => {}
                None => {
                    let lines = scan::lines(self.bytes(fence, snippet))
                        .filter(|line| !line.is_empty())
                        .count();
                    size.add(Size { bytes: snippet.bytes.len(), lines, references: 0 }, 0);
                }
            }
        }
        size
    }
}

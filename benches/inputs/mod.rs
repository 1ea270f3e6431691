//! Seeded inputs for the benchmarks: C with the line lengths of real headers, and markers added.

use std::path::Path;
use std::{fs, io};

use fastrand::Rng;

const WORDS: &str = "a an the queue holds bytes until its reader takes them and *never* `head` \
    grows past [capacity](limits.html) so each call returns at once";
const NAMES: &str = "int void size_t const char unsigned struct node *next flags count buffer = + ( ) , 0x1f NULL return";

/// What a file is made of.
#[derive(Clone, Copy)]
pub enum Shape {
    /// C of which about a twentieth is prose or literal code.
    Sparse,
    /// C of which about nine tenths is.
    Dense,
    /// Markdown with literal blocks.
    Literate,
}

/// At least `size` bytes.
pub fn text(shape: Shape, size: usize, seed: u64) -> Vec<u8> {
    let (mut rng, mut text) = (Rng::with_seed(seed), String::new());
    // Past this length the branch predictor has long stopped learning, so the rest can repeat.
    while text.len() < size.min(8 << 20) {
        text.push_str(&section(shape, &mut rng));
    }
    text.repeat(size.div_ceil(text.len())).into_bytes()
}

/// Files of 2 to 40 kB in 100 folders, half of them sparse and half dense.
pub fn write_tree(root: &Path, files: u64) -> io::Result<()> {
    let mut rng = Rng::with_seed(0);
    for number in 0..files {
        let folder = root.join(format!("d{}", number % 100));
        let shape = if rng.bool() { Shape::Sparse } else { Shape::Dense };
        fs::create_dir_all(&folder)?;
        fs::write(
            folder.join(format!("f{number}.c")),
            text(shape, rng.usize(2000..40_000), number),
        )?;
    }
    Ok(())
}

fn section(shape: Shape, rng: &mut Rng) -> String {
    let prose = |rng: &mut Rng, prefix: &str| {
        (0..rng.usize(2..9))
            .map(|_| format!("{prefix}{}\n", words(rng, WORDS, 6, 14)))
            .collect::<String>()
    };
    let unmarked = match shape {
        Shape::Literate => {
            return format!("## A heading\n\n{}\n{}\n", prose(rng, ""), code(rng, ">     ", 5, 40));
        }
        Shape::Sparse => code(rng, "", 300, 900),
        Shape::Dense => code(rng, "", 1, 6),
    };
    let comment = if rng.bool() {
        format!("/***\n## A heading\n\n{}***/\n", prose(rng, ""))
    } else {
        prose(rng, "// // ")
    };
    format!("{comment}///BEGIN///\n{}///END///\n{unmarked}", code(rng, "", 5, 40))
}

fn code(rng: &mut Rng, prefix: &str, fewest: usize, most: usize) -> String {
    let line = |rng: &mut Rng| match rng.u8(..10) {
        0 | 1 => format!("{prefix}\n"),
        2 => format!("{prefix}/* {} */\n", words(rng, WORDS, 2, 12)),
        3 => format!("{prefix}#define {}\n", words(rng, NAMES, 1, 5)),
        _ => format!("{prefix}{}{};\n", "  ".repeat(rng.usize(..3)), words(rng, NAMES, 1, 13)),
    };
    (0..rng.usize(fewest..=most)).map(|_| line(rng)).collect()
}

fn words(rng: &mut Rng, vocabulary: &str, fewest: usize, most: usize) -> String {
    let vocabulary: Vec<_> = vocabulary.split(' ').collect();
    (0..rng.usize(fewest..=most))
        .map(|_| vocabulary[rng.usize(..vocabulary.len())])
        .collect::<Vec<_>>()
        .join(" ")
}

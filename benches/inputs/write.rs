//! Usage: `write-inputs FOLDER MEGABYTES`

#[path = "mod.rs"]
mod inputs;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use inputs::Shape;

fn main() -> Result<(), Box<dyn Error>> {
    let (Some(folder), Some(megabytes)) =
        (env::args_os().nth(1).map(PathBuf::from), env::args().nth(2))
    else {
        return Err("usage: write-inputs FOLDER MEGABYTES".into());
    };
    let megabytes: usize = megabytes.parse()?;
    inputs::write_tree(&folder.join("tree"), 5000.min(20 * megabytes as u64))?;
    for (name, shape) in
        [("sparse.c", Shape::Sparse), ("dense.c", Shape::Dense), ("dense.md", Shape::Literate)]
    {
        fs::write(folder.join(name), inputs::text(shape, megabytes << 20, 1))?;
    }
    fs::write(folder.join("small.md"), inputs::text(Shape::Literate, 500_000, 1))?;
    fs::write(folder.join("small.c"), inputs::text(Shape::Dense, 500_000, 1))?;
    Ok(fs::write(folder.join("line.c"), "// // One line.\n")?)
}

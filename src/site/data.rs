//! The files from which a site's scripts get their data.
//!
//! A page on `file://` may not fetch JSON, but it may load a script. So each file is a script that
//! hands one JSON value to a function.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::batch::output::{SITE_FILE_MARK, seal};
use crate::batch::{Failure, SITE_FOLDER, Tree};

pub(super) fn path(name: &str) -> PathBuf {
    Path::new(SITE_FOLDER).join(format!("{name}.js"))
}

fn start(name: &str) -> String {
    format!("{SITE_FILE_MARK}\ncodedown.receive(\"{name}\", ")
}

pub(super) fn write(name: &str, value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let mut script = start(name).into_bytes();
    serde_json::to_writer(&mut script, value)?;
    script.extend_from_slice(b");\n");
    out.write_all(&script)
}

/// Gives the site the file `name` with this value.
pub(super) fn add(tree: &Tree<'_>, name: &str, value: &(impl Serialize + Sync)) {
    tree.add(&[&path(name)], |_, _, output| {
        write(name, value, &mut tree.job.text_writer(&mut output.file)).map_err(Failure::Output)
    });
}

/// What an earlier run wrote into `site`, if that can be read.
pub(super) fn read<T: DeserializeOwned>(site: &Path, name: &str) -> Option<T> {
    let script = fs::read_to_string(site.join(path(name))).ok()?.replacen("\r\n", "\n", 1);
    let script =
        seal::split(script.as_bytes()).map_or(&*script, |(above, _)| &script[..above.len()]);
    serde_json::from_str(script.strip_prefix(&start(name))?.trim_end().strip_suffix(");")?).ok()
}

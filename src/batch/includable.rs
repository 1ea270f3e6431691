//! Reads the files that a document includes, unless that could publish a private one.

use std::fs::File;
use std::path::Path;

use super::identity::resolved;
use super::inputs::Input;
use super::job::Job;
use super::message::{Diagnostic, shown};
use super::reporter::Reporter;
use super::visible::{Reach, Visible};
use crate::diagnostic::{describe, with_nearest};
use crate::include::{Cause, Fault, Files};
use crate::input::{LineReader, whole};

pub(crate) struct Includable<'a> {
    job: &'a Job,
    visible: &'a Visible,
    reporter: &'a Reporter<'a>,
    reach: Option<Reach>,
}

impl<'a> Includable<'a> {
    pub fn by(
        page: &Input,
        job: &'a Job,
        visible: &'a Visible,
        reporter: &'a Reporter<'a>,
    ) -> Self {
        let reach = Path::new(".").canonicalize().ok().and_then(|own| Reach::of(page, &own));
        Self { job, visible, reporter, reach }
    }

    /// Whether a file exists is told only after it is known to be within reach.
    pub fn check(&self, file: &Path) -> Result<(), Cause> {
        let file = if file.as_os_str().is_empty() { Path::new(".") } else { file };
        let name = shown(file);
        let refuse = |why: &str| Cause::Refused(format!("{name} cannot be included: it {why}"));
        let real = resolved(file)
            .map_err(|error| Cause::Missing(format!("cannot open {name}: {}", describe(&error))))?;
        let reach = self.reach.as_ref().ok_or_else(|| refuse(Reach::OUTSIDE_TREE))?;
        if let Some(why) = reach.lack(&real) {
            return Err(refuse(why));
        }
        if let Some(missing) = real.ancestors().take_while(|path| !path.exists()).last() {
            let message = match real.strip_prefix(missing).map(|rest| rest.iter().count()) {
                Ok(steps @ 1..) => format!(
                    "there is no folder {}",
                    shown(file.ancestors().nth(steps).unwrap_or(file))
                ),
                _ => format!("there is no file {name}"),
            };
            return Err(Cause::Missing(self.with_nearest_file(message, missing, &reach.tree)));
        }
        let inner = real.strip_prefix(&reach.tree).unwrap_or(&real);
        if inner.iter().any(|name| self.visible.hides(name)) {
            return Err(refuse("is hidden; if it may be published, give --hidden"));
        }
        if !self.visible.has(&real, &reach.tree) {
            return Err(refuse(
                "is ignored or excluded; if git ignores it and it may be published, give --no-ignore",
            ));
        }
        if real.is_file() { Ok(()) } else { Err(Cause::Missing(format!("{name} is not a file"))) }
    }

    /// Only a name that could be included is offered.
    fn with_nearest_file(&self, message: String, missing: &Path, tree: &Path) -> String {
        let (folder, given) =
            (missing.parent().unwrap_or(tree), missing.file_name().unwrap_or_default());
        if !self.visible.has(folder, tree) {
            return message;
        }
        self.visible.with_names(folder, tree, |names| {
            with_nearest(
                message,
                &given.to_string_lossy(),
                names.iter().filter_map(|name| name.to_str()),
            )
        })
    }
}

impl Files for Includable<'_> {
    fn has(&self, file: &Path) -> bool {
        self.check(file).is_ok()
    }

    fn text(&self, file: &Path) -> Result<String, Cause> {
        self.reporter.depend_on([file.to_owned()]);
        self.check(file)?;
        let fail = |why: String| Cause::Missing(format!("cannot include {}: {why}", shown(file)));
        let opened = File::open(file).map_err(|error| fail(describe(&error)))?;
        let mut buffer = Vec::new();
        whole::text(&mut LineReader::new(opened, self.job.options.encoding, &mut buffer), &mut drop)
            .map_err(|error| fail(error.to_string()))
    }
}

impl From<Fault> for Diagnostic {
    fn from(Fault { file, line, cause }: Fault) -> Self {
        let (Cause::Missing(message) | Cause::Refused(message)) = cause;
        Self::error(message).about(&file).at(Some(line))
    }
}

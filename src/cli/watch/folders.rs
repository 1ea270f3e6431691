//! The system's watches, and their events.
//!
//! Folders are watched and not files, since an editor may save by putting a new file in the place
//! of the old. Each is watched on its own, so that an ignored folder costs nothing.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use foldhash::HashSet;
use notify::{ErrorKind, Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::survey::Survey;
use crate::batch::Diagnostic;

/// One save is several events, and a checkout is thousands. A pause this long ends a burst.
const QUIET: Duration = Duration::from_millis(60);
/// A file that never stops changing does not hold the conversion up for longer.
const LONGEST_WAIT: Duration = Duration::from_secs(1);

/// `EMFILE`, which on Linux also says that the user has too many watchers.
const TOO_MANY_OPEN_FILES: i32 = 24;

pub(super) struct Folders {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    watched: HashSet<PathBuf>,
}

/// Events that followed each other closely.
#[derive(Default)]
pub(super) struct Burst {
    pub touched: HashSet<PathBuf>,
    pub has_lost_events: bool,
}

impl Folders {
    pub fn new() -> Result<Self, Diagnostic> {
        let (sender, events) = mpsc::channel();
        let watcher = notify::recommended_watcher(sender).map_err(cannot_watch)?;
        Ok(Self { watcher, events, watched: HashSet::default() })
    }

    /// Watches all that `survey` needs. Returns how many folders were new.
    pub fn cover(&mut self, survey: &Survey) -> Result<usize, Diagnostic> {
        let on_the_way = survey.way.iter().filter_map(|path| path.parent());
        let mut count = 0;
        for folder in survey.folders.iter().map(PathBuf::as_path).chain(on_the_way) {
            if self.watched.contains(folder) {
                continue;
            }
            self.watched.insert(folder.to_owned());
            count += 1;
            // The conversion reports a folder that is missing or unreadable.
            match self.watcher.watch(folder, RecursiveMode::NonRecursive) {
                Err(error) if survey.folders.contains(folder) && fs::read_dir(folder).is_ok() => {
                    return Err(cannot_watch(error));
                }
                _ => {}
            }
        }
        Ok(count)
    }

    /// A `touched` folder may have been replaced, so it must be watched again.
    pub fn forget(&mut self, touched: &HashSet<PathBuf>) {
        self.watched.retain(|folder| !folder.ancestors().any(|path| touched.contains(path)));
    }

    /// Waits for an event at a path that `matters`, and takes those that follow closely.
    pub fn next_burst(&self, matters: impl Fn(&Path) -> bool) -> Result<Burst, Diagnostic> {
        let mut burst = Burst::default();
        // Our own reading is reported too.
        let mut take = |event: notify::Result<Event>| match event {
            Ok(Event { kind: EventKind::Access(_), .. }) => false,
            Ok(event) if !event.need_rescan() => {
                let does_matter = event.paths.iter().any(|path| matters(path));
                if does_matter {
                    burst.touched.extend(event.paths);
                }
                does_matter
            }
            _ => {
                burst.has_lost_events = true;
                true
            }
        };
        if !self.events.iter().any(&mut take) {
            return Err(Diagnostic::error("the watch has ended"));
        }
        let (start, mut last) = (Instant::now(), Instant::now());
        while start.elapsed() < LONGEST_WAIT
            && let Some(wait) = QUIET.checked_sub(last.elapsed())
            && let Ok(event) = self.events.recv_timeout(wait)
        {
            if take(event) {
                last = Instant::now();
            }
        }
        Ok(burst)
    }
}

fn cannot_watch(error: notify::Error) -> Diagnostic {
    Diagnostic::error(format_args!("cannot watch: {}", cause_and_remedy(&error)))
}

fn cause_and_remedy(error: &notify::Error) -> String {
    match &error.kind {
        ErrorKind::MaxFilesWatch => {
            "the system allows no more watched folders; leave some out with \
            --exclude, or raise the limit with `sudo sysctl fs.inotify.max_user_watches=524288`"
                .to_owned()
        }
        ErrorKind::Io(cause) if cfg!(unix) && cause.raw_os_error() == Some(TOO_MANY_OPEN_FILES) => {
            "too many watchers or open files; stop another watcher, or raise `ulimit -n` or \
             `sysctl fs.inotify.max_user_instances`"
                .to_owned()
        }
        _ => error.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_of_watches_comes_with_its_remedy() {
        let message = cause_and_remedy(&notify::Error::new(ErrorKind::MaxFilesWatch));
        assert!(message.contains("fs.inotify.max_user_watches"), "{message}");
    }
}

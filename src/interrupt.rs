//! Leaves nothing behind when a signal ends the run.
//!
//! Temporary files and running programs are registered here. On INT, TERM or HUP a thread removes
//! them, and then lets the signal end the process, so that the shell sees the usual status.

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError, RwLock, RwLockReadGuard};

/// Something that must not outlive the run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Leftover {
    File(PathBuf),
    Folder(PathBuf),
    /// A program that leads its own process group, by its id.
    Program(u32),
}

static LEFTOVERS: Mutex<Vec<Leftover>> = Mutex::new(Vec::new());

/// The cleaning thread takes this for writing and never lets go. Every other thread therefore
/// stops at its next step that would make, replace or forget a file.
static CLEANING: RwLock<()> = RwLock::new(());

/// Keeps its leftover on the list until it is dropped.
pub(crate) struct Registration(Leftover);

/// Runs `make` and registers what it made, with no room for a signal between the two.
pub(crate) fn register<T>(
    make: impl FnOnce() -> io::Result<(Leftover, T)>,
) -> io::Result<(T, Registration)> {
    #[cfg(unix)]
    signals::listen();
    let _postponed = postpone();
    let (leftover, made) = make()?;
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner).push(leftover.clone());
    Ok((made, Registration(leftover)))
}

/// Makes a signal wait until the guard is dropped. Nothing may be registered or released meanwhile.
pub(crate) fn postpone() -> RwLockReadGuard<'static, ()> {
    CLEANING.read().unwrap_or_else(PoisonError::into_inner)
}

impl Drop for Registration {
    fn drop(&mut self) {
        let _postponed = postpone();
        LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner).retain(|other| *other != self.0);
    }
}

#[cfg(unix)]
mod signals {
    use std::sync::{Once, PoisonError};
    use std::time::Duration;
    use std::{fs, thread};

    use rustix::process::{Pid, Signal, kill_process_group, test_kill_process};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    use super::{CLEANING, LEFTOVERS, Leftover};

    /// A program gets a second in all to remove its own temporary files.
    const PAUSE: Duration = Duration::from_millis(10);
    const PAUSES: usize = 100;

    /// Starts the cleaning thread, once. A run that makes no file never pays for it.
    pub fn listen() {
        static STARTED: Once = Once::new();
        STARTED.call_once(|| {
            let ignored = ignored_signals();
            let wanted = [SIGINT, SIGTERM, SIGHUP].into_iter();
            let wanted: Vec<_> = wanted.filter(|signal| ignored >> (signal - 1) & 1 == 0).collect();
            // The thread comes first: a signal that is caught must have someone to act on it.
            let (send, receive) = std::sync::mpsc::channel::<Signals>();
            let cleaner = thread::Builder::new().spawn(move || {
                if let Some(signal) = receive.recv().ok().and_then(|mut all| all.forever().next()) {
                    clean_and_end(signal);
                }
            });
            if let Ok(signals) = cleaner.and_then(|_| Signals::new(wanted)) {
                let _ = send.send(signals);
            }
        });
    }

    /// One bit for each signal that the parent told us to ignore, as `nohup` does. Where the system
    /// does not say, HUP is taken to be ignored, and so is left as it is.
    fn ignored_signals() -> u64 {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(1 << (SIGHUP - 1))
    }

    fn clean_and_end(signal: i32) {
        let _for_good = CLEANING.write();
        let leftovers = LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner);
        let programs = || {
            leftovers.iter().filter_map(|leftover| match *leftover {
                Leftover::Program(id) => Pid::from_raw(id as i32),
                _ => None,
            })
        };
        // INT is the one signal after which Pandoc tidies up.
        programs().for_each(|program| _ = kill_process_group(program, Signal::INT));
        for _ in (0..PAUSES).take_while(|_| programs().any(|id| test_kill_process(id).is_ok())) {
            thread::sleep(PAUSE);
        }
        programs().for_each(|program| _ = kill_process_group(program, Signal::KILL));
        for leftover in leftovers.iter() {
            match leftover {
                Leftover::File(path) => _ = fs::remove_file(path),
                Leftover::Folder(path) => _ = fs::remove_dir_all(path),
                Leftover::Program(_) => {}
            }
        }
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}

//! Larger buffers for the pipes at a run's two ends.

/// With Linux's usual 64 KiB, the two sides of a pipe spend much of their time waking each other.
#[cfg(target_os = "linux")]
pub(super) fn enlarge(pipe: impl std::os::fd::AsFd) {
    const SIZE: usize = 1 << 20;
    // It may be no pipe, or the user's allowance may be used up. Either way it works as it is.
    if rustix::pipe::fcntl_getpipe_size(&pipe).is_ok_and(|size| size < SIZE) {
        let _ = rustix::pipe::fcntl_setpipe_size(&pipe, SIZE);
    }
}

#[cfg(not(target_os = "linux"))]
pub(super) fn enlarge<T>(_: T) {}

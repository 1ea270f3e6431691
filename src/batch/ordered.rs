//! Does work in parallel and hands the results over in order, in bounded memory.
//!
//! There is no collecting thread. The worker whose turn it is hands over its own result and then
//! any that wait behind it, so on two cores both do useful work.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::convert::Buffers;

/// Takes results in the order of their inputs.
pub(super) trait Consumer: Send {
    type Parcel: Send;

    /// How many bytes of finished results may wait for their turn. Past that, workers wait instead.
    fn parking(&self) -> usize {
        4 << 20
    }

    /// Roughly how much memory `parcel` takes.
    fn size(parcel: &Self::Parcel) -> usize;

    /// Breaking keeps further inputs from being started.
    fn accept(&mut self, parcel: Self::Parcel) -> ControlFlow<()>;
}

/// One input's place in the order.
pub(super) struct Turn<'a, C: Consumer> {
    queue: &'a Queue<C>,
    pub index: usize,
}

struct Queue<C: Consumer> {
    consumer: Mutex<C>,
    state: Mutex<State<C::Parcel>>,
    turn_passed: Condvar,
    unclaimed: AtomicUsize,
    count: usize,
    parking: usize,
}

struct State<P> {
    turn: usize,
    /// By their distance from `turn`.
    parked: VecDeque<Option<P>>,
    parked_size: usize,
    waiting: usize,
}

/// A panic in another worker ends the run anyway, so a poisoned lock need not add a second.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A pool for `tasks` tasks. `None` where one thread will do, or where no more can be had.
fn pool(jobs: usize, tasks: usize) -> Option<rayon::ThreadPool> {
    let threads = jobs.min(tasks);
    if threads <= 1 {
        return None;
    }
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok()
}

/// Has up to `jobs` threads claim the indexes from `unclaimed` up to `count`. It is not generic, so
/// the code for the threads is compiled only once.
pub(super) fn share(
    count: usize,
    jobs: usize,
    unclaimed: &AtomicUsize,
    work: &(dyn Fn(usize, &mut Buffers) + Sync),
) {
    let worker = || {
        let mut buffers = Buffers::default();
        while let index = unclaimed.fetch_add(1, Relaxed)
            && index < count
        {
            work(index, &mut buffers);
        }
    };
    match pool(jobs, count) {
        Some(pool) => _ = pool.broadcast(|_| worker()),
        None => worker(),
    }
}

/// Calls `work` for each index below `count`, on up to `jobs` threads.
pub(super) fn for_each<C: Consumer>(
    count: usize,
    jobs: usize,
    consumer: C,
    work: impl Fn(&Turn<'_, C>, &mut Buffers) -> C::Parcel + Sync,
) -> C {
    let queue = Queue {
        parking: consumer.parking(),
        consumer: Mutex::new(consumer),
        state: Mutex::new(State { turn: 0, parked: VecDeque::new(), parked_size: 0, waiting: 0 }),
        turn_passed: Condvar::new(),
        unclaimed: AtomicUsize::new(0),
        count,
    };
    // Indexes are claimed in order, so the turn always belongs to a worker that is running.
    share(count, jobs, &queue.unclaimed, &|index, buffers| {
        let turn = Turn { queue: &queue, index };
        turn.finish(work(&turn, buffers));
    });
    queue.consumer.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// Like [`for_each`], for small results that are simply collected.
pub(crate) fn map<I: Sync, T: Send>(
    items: &[I],
    jobs: usize,
    work: impl Fn(&I, &mut Buffers) -> T + Sync,
) -> Vec<T> {
    let results: Vec<_> = items.iter().map(|_| Mutex::new(None)).collect();
    share(items.len(), jobs, &AtomicUsize::new(0), &|index, buffers| {
        let result = work(&items[index], buffers);
        *lock(&results[index]) = Some(result);
    });
    results.into_iter().filter_map(|result| result.into_inner().ok()?).collect()
}

impl<'a, C: Consumer> Turn<'a, C> {
    /// Waits until all earlier inputs are done. The consumer is then this input's alone.
    pub fn wait(&self) -> MutexGuard<'a, C> {
        drop(self.wait_holding(lock(&self.queue.state)));
        lock(&self.queue.consumer)
    }

    /// The consumer, if all earlier inputs are done already.
    pub fn try_take(&self) -> Option<MutexGuard<'a, C>> {
        let is_due = lock(&self.queue.state).turn == self.index;
        is_due.then(|| lock(&self.queue.consumer))
    }

    fn wait_holding(
        &self,
        mut state: MutexGuard<'a, State<C::Parcel>>,
    ) -> MutexGuard<'a, State<C::Parcel>> {
        state.waiting += 1;
        state = self
            .queue
            .turn_passed
            .wait_while(state, |state| state.turn != self.index)
            .unwrap_or_else(PoisonError::into_inner);
        state.waiting -= 1;
        state
    }

    fn finish(&self, mut parcel: C::Parcel) {
        let queue = self.queue;
        let mut state = lock(&queue.state);
        if state.turn != self.index && state.parked_size + C::size(&parcel) <= queue.parking {
            state.parked_size += C::size(&parcel);
            let distance = self.index - state.turn;
            let length = state.parked.len().max(distance + 1);
            state.parked.resize_with(length, || None);
            state.parked[distance] = Some(parcel);
            return;
        }
        state = self.wait_holding(state);
        loop {
            drop(state);
            if lock(&queue.consumer).accept(parcel).is_break() {
                queue.unclaimed.fetch_max(queue.count, Relaxed);
            }
            state = lock(&queue.state);
            state.turn += 1;
            state.parked.pop_front();
            let Some(parked) = state.parked.front_mut().and_then(Option::take) else { break };
            state.parked_size -= C::size(&parked);
            parcel = parked;
        }
        if state.waiting > 0 {
            queue.turn_passed.notify_all();
        }
    }
}

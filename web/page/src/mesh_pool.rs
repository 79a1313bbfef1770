//! Mesh workers, which run the kernel on bodies. They hold no model, so a crash costs one body.

use std::{cell::Cell, collections::VecDeque};

use steplens_brep::Body;
use steplens_web_protocol::{
    kernel::{EncodedBody, MeasureBody},
    requests::Question,
};
use yew::Callback;

use crate::{
    connection::{Connection, WorkerEvent, WorkerId},
    host::Host,
};

const MAX_WORKERS: usize = 4;

/// The work that is worth another worker, and the work that one is sent ahead so that it does not wait for a
/// busy page. Both are in microseconds.
const WORKER_COST: usize = 10_000;
const COST_AHEAD: usize = 100_000;

/// The bytes of unfinished bodies beyond which no more should be read. This keeps memory flat.
const MAX_BYTES: usize = 2 << 20;

/// The crashes in a row after which the cause is not in the bodies, and no more workers are started.
const MAX_CRASHES: usize = 8;

thread_local! {
    /// Ids are unique across pools, so that a pool ignores late events of the one that it has replaced.
    static LAST_ID: Cell<WorkerId> = const { Cell::new(0) };
}

/// A worker's next reply, or `None` if the worker has crashed.
pub struct PoolEvent<R>(WorkerId, Option<R>);

/// Jobs `Q`, each with a tag `T` that its result comes back with. Dropping the pool stops its workers.
pub struct MeshPool<Q: Question, T> {
    host: Host,
    on_event: Callback<PoolEvent<Q::Reply>>,
    workers: Vec<Worker<Q, T>>,
    queue: VecDeque<Job<Q, T>>,
    /// The jobs that have ended and are not yet taken, each with its result if it has one.
    finished: Vec<(T, Option<Q::Reply>)>,
    unfinished_bytes: usize,
    crashes: usize,
}

struct Worker<Q, T> {
    connection: Connection,
    /// The jobs that it has been sent. It replies in order.
    jobs: VecDeque<Job<Q, T>>,
    cost: usize,
}

struct Job<Q, T> {
    question: Q,
    tag: T,
    cost: usize,
    bytes: usize,
}

impl<Q: Question + Clone, T> MeshPool<Q, T> {
    /// No worker starts before the first job. Each event must be passed to [`handle`](Self::handle).
    pub fn new(host: Host, on_event: Callback<PoolEvent<Q::Reply>>) -> Self {
        Self {
            host,
            on_event,
            workers: Vec::new(),
            queue: VecDeque::new(),
            finished: Vec::new(),
            unfinished_bytes: 0,
            crashes: 0,
        }
    }

    /// Starts a worker for jobs that are about to come.
    pub fn prepare(&mut self) {
        let Some(worker) = self.start_worker() else { return };
        // A worker that is left idle warms up for reading files, which this one never does.
        worker.connection.client().ask(MeasureBody((&Body::default()).into()), Callback::noop());
        self.workers.push(worker);
    }

    pub fn is_idle(&self) -> bool {
        self.queue.is_empty() && self.workers.iter().all(|worker| worker.jobs.is_empty())
    }

    pub fn has_room(&self) -> bool {
        self.unfinished_bytes < MAX_BYTES
    }

    pub fn submit(&mut self, body: EncodedBody, question: impl FnOnce(EncodedBody) -> Q, tag: T) {
        let (cost, bytes) = (body.cost, body.body.byte_count());
        self.unfinished_bytes += bytes;
        self.queue.push_back(Job { question: question(body), tag, cost, bytes });
        self.dispatch();
    }

    pub fn handle(&mut self, PoolEvent(id, reply): PoolEvent<Q::Reply>) {
        let Some(index) = self.workers.iter().position(|it| it.connection.id == id) else { return };
        let worker = &mut self.workers[index];
        let job = worker.jobs.pop_front();
        worker.cost -= job.as_ref().map_or(0, |job| job.cost);
        if reply.is_some() {
            self.crashes = 0;
        } else {
            self.crashes += 1;
            // The jobs behind the one that crashed it go to other workers.
            self.queue.extend(self.workers.swap_remove(index).jobs);
        }
        if let Some(job) = job {
            self.finish(job, reply);
        }
        self.dispatch();
    }

    /// The jobs that have ended since the last call. One whose worker crashed has no result.
    pub fn take_finished(&mut self) -> Vec<(T, Option<Q::Reply>)> {
        std::mem::take(&mut self.finished)
    }

    fn finish(&mut self, job: Job<Q, T>, reply: Option<Q::Reply>) {
        self.unfinished_bytes -= job.bytes;
        self.finished.push((job.tag, reply));
    }

    fn dispatch(&mut self) {
        while let Some(job) = self.queue.pop_front() {
            let are_all_busy = self.workers.iter().all(|it| it.cost > WORKER_COST);
            if are_all_busy && self.workers.len() < worker_limit() && self.crashes < MAX_CRASHES {
                self.workers.extend(self.start_worker());
            }
            match self.workers.iter_mut().min_by_key(|it| it.cost) {
                None => self.finish(job, None),
                Some(worker) if worker.cost > COST_AHEAD => return self.queue.push_front(job),
                Some(worker) => {
                    let id = worker.connection.id;
                    let on_reply = self.on_event.reform(move |reply| PoolEvent(id, Some(reply)));
                    worker.connection.client().ask(job.question.clone(), on_reply);
                    worker.cost += job.cost;
                    worker.jobs.push_back(job);
                }
            }
        }
    }

    fn start_worker(&self) -> Option<Worker<Q, T>> {
        let id = LAST_ID.get() + 1;
        LAST_ID.set(id);
        let on_event = self.on_event.clone();
        let on_failure = move |event| {
            if let WorkerEvent::Failed(_) = event {
                on_event.emit(PoolEvent(id, None));
            }
        };
        let connection = Connection::new(id, self.host.start_worker().ok()?, on_failure.into());
        Some(Worker { connection, jobs: VecDeque::new(), cost: 0 })
    }
}

/// One core is left to the page and the model's worker, unless there are only two.
fn worker_limit() -> usize {
    let cores = web_sys::window().map_or(1, |it| it.navigator().hardware_concurrency() as usize);
    cores.saturating_sub(1).clamp(2, MAX_WORKERS)
}

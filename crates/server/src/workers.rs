//! Runs heavy work off the async threads, with bounded concurrency, a bounded queue and a deadline.

use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, Bytes, HttpBody};
use axum::http::StatusCode;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::{Instant, timeout, timeout_at};
use vtcalc_model::limits::{self, Budget, MB};
use vtcalc_model::{Context, Lang, t};

use crate::problem::Problem;

/// A body takes one more place in the queue for each of these, which bounds the memory of all uploads together.
const BYTES_PER_PLACE: usize = 8 * MB;

const DISCARD_TIME: Duration = Duration::from_secs(20);

pub struct Workers {
    running: Arc<Semaphore>,
    places: Arc<Semaphore>,
    all_places: usize,
    deadline: Duration,
}

fn overloaded(lang: Lang) -> Problem {
    Problem::new(StatusCode::SERVICE_UNAVAILABLE, "overloaded", t("The server is busy. Try again in a moment."), lang)
}

/// Without this, a client that is still sending would see a broken connection, and not the reason for its refusal.
async fn discard(mut body: Body) {
    while let Some(Ok(_)) = std::future::poll_fn(|context| std::pin::Pin::new(&mut body).poll_frame(context)).await {}
}

impl Workers {
    pub fn new(workers: usize, queue: usize, deadline: Duration) -> Workers {
        Workers {
            running: Arc::new(Semaphore::new(workers)),
            places: Arc::new(Semaphore::new(workers + queue)),
            all_places: workers + queue,
            deadline,
        }
    }

    fn admit(&self, bytes: usize, lang: Lang) -> Result<OwnedSemaphorePermit, Problem> {
        self.places
            .clone()
            .try_acquire_many_owned((1 + bytes / BYTES_PER_PLACE).min(self.all_places) as u32)
            .map_err(|_| overloaded(lang))
    }

    pub async fn read(&self, body: Body, limit: usize, lang: Lang) -> Result<Bytes, Problem> {
        match timeout(self.deadline, axum::body::to_bytes(body, limit)).await {
            Ok(bytes) => bytes.map_err(|_| Problem::of(&limits::too_large(limit), lang)),
            Err(_) => {
                Err(Problem::of(&limits::out_of_time(self.deadline), lang).with_status(StatusCode::REQUEST_TIMEOUT))
            }
        }
    }

    /// Reads a body of up to `limit` bytes, and runs `job` on it. A stated length beyond the limit is refused at once.
    pub async fn run<T: Send + 'static>(
        &self,
        body: Body,
        limit: usize,
        lang: Lang,
        job: impl FnOnce(&[u8], &Context) -> vtcalc_model::Result<T> + Send + 'static,
    ) -> Result<T, Problem> {
        let length = body.size_hint().exact().map_or(limit, |length| usize::try_from(length).unwrap_or(usize::MAX));
        let place = match length > limit {
            true => Err(Problem::of(&limits::too_large(limit), lang)),
            false => self.admit(length, lang),
        };
        let place = match place {
            Ok(place) => place,
            Err(problem) => {
                tokio::spawn(timeout(DISCARD_TIME, discard(body)));
                return Err(problem);
            }
        };
        let bytes = self.read(body, limit, lang).await?;
        let (end, budget) = (Instant::now() + self.deadline, Budget::open().with_time(self.deadline));
        let turn = timeout_at(end, self.running.clone().acquire_owned())
            .await
            .ok()
            .and_then(Result::ok)
            .ok_or_else(|| overloaded(lang))?;
        // The permits go with the job: it holds its thread even if the client has gone.
        let work = tokio::task::spawn_blocking(move || {
            let _held = (place, turn);
            job(&bytes, &Context { budget: &budget, ..Context::new(lang) })
        });
        match timeout_at(end, work).await {
            Ok(Ok(result)) => result.map_err(|error| Problem::of(&error, lang)),
            Ok(Err(_)) => {
                let detail = t("The server failed on this request. Please report it.");
                Err(Problem::new(StatusCode::INTERNAL_SERVER_ERROR, "internal", detail, lang))
            }
            Err(_) => Err(Problem::of(&limits::out_of_time(self.deadline), lang)),
        }
    }
}

//! The limits on one calculation and one request, and the budget that enforces those on work.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::{Code, Error, Result};

pub const ROUTE_ROWS: usize = 2_000;
pub const ROUTE_LENGTH_M: f64 = 20_000.0;
pub const ROUTE_STEPS: usize = 100_000;
pub const SWEEP_POINTS: usize = 10_000;
pub const CALIBRATION_RUNS: usize = 1_000;
pub const LIST_ITEMS: usize = 1_000;
pub const TEXT_BYTES: usize = 1_000;

pub const CELL_CALLS: usize = 10_000;
pub const JSON_BYTES: usize = 16 * MB;
pub const WORKBOOK_BYTES: usize = 50 * MB;
pub const WORKBOOK_UNPACKED_BYTES: usize = 500 * MB;
pub const WORKBOOK_CASES: usize = 100_000;
pub const MB: usize = 1024 * 1024;

/// Work is counted in steps of the line solver. This much takes a few seconds.
pub const CALCULATION_WORK: usize = 50_000_000;
pub const BATCH_WORK: usize = 100_000_000;

/// The work and the time that one request may take. Calculations declare their work before they start on it.
#[derive(Debug)]
pub struct Budget {
    spent: AtomicUsize,
    total: usize,
    deadline: Option<(Instant, Duration)>,
}

impl Budget {
    /// Only the limit on each single calculation holds.
    pub const fn open() -> Budget {
        Budget { spent: AtomicUsize::new(0), total: usize::MAX, deadline: None }
    }

    /// A fresh count of work, with the same deadline.
    #[must_use]
    pub fn with_work(&self, total: usize) -> Budget {
        Budget { total, deadline: self.deadline, ..Budget::open() }
    }

    #[must_use]
    pub fn with_time(self, time: Duration) -> Budget {
        Budget { deadline: Some((Instant::now() + time, time)), ..self }
    }

    pub fn spend(&self, work: usize) -> Result<()> {
        // Small cases are bounded by their count. Leaving them out keeps threads from contending for the counter.
        if work <= 200 {
            return Ok(());
        }
        if work > CALCULATION_WORK {
            let message = say!(
                "This would take about {work} solver steps, and the limit is {limit}. Use fewer points or route rows, or a larger max_step_m.",
                work,
                limit = CALCULATION_WORK
            );
            return Err(Error::new(Code::LimitExceeded, message));
        }
        let within = |spent: usize| spent.checked_add(work).filter(|&sum| sum <= self.total);
        if self.spent.fetch_update(Ordering::Relaxed, Ordering::Relaxed, within).is_err() {
            let message = say!(
                "The calls of this request together exceed the work limit of {limit} solver steps. Send fewer at once.",
                limit = self.total
            );
            return Err(Error::new(Code::BatchLimitExceeded, message));
        }
        self.check_time()
    }

    pub fn check_time(&self) -> Result<()> {
        match self.deadline {
            Some((deadline, time)) if Instant::now() > deadline => Err(out_of_time(time)),
            _ => Ok(()),
        }
    }
}

pub fn out_of_time(time: Duration) -> Error {
    let message = say!(
        "The request passed the time limit of {seconds} s. Split it into smaller ones.",
        seconds = time.as_secs_f64()
    );
    Error::new(Code::DeadlineExceeded, message)
}

/// The refusal of a file or a request body of more than `limit` bytes.
pub fn too_large(limit: usize) -> Error {
    let message = say!(
        "The data is larger than the limit of {megabytes} MB. Split it into smaller parts.",
        megabytes = limit / MB
    );
    Error::new(Code::LimitExceeded, message)
}

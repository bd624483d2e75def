//! One cell's call.

use std::panic::{AssertUnwindSafe, catch_unwind};

use vtcalc_model::limits::Budget;
use vtcalc_model::{Code, Context, Lang, Result, t};
use vtcalc_sheet::{Answer, Argument, Cell};

/// The function wizard calls at each keystroke. This many solver steps take about a hundredth of a second.
const WIZARD_WORK: usize = 200_000;

/// Runs `work`, and gives `None` if it panics: a panic that reached Excel would end it, with the user's unsaved work.
pub fn contained<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

/// A range up to its last filled row: a whole column has a million. `None` if the memory for it is lacking.
pub fn range<T>(cells: &[T], columns: usize, read: impl Fn(&T) -> Cell<'static>) -> Option<Argument<'static>> {
    let last = cells.iter().rposition(|cell| read(cell) != Cell::Blank).unwrap_or(0);
    let used = cells.get(..(last.checked_div(columns)? + 1) * columns)?;
    let mut copy = vec![];
    copy.try_reserve_exact(used.len()).ok()?;
    copy.extend(used.iter().map(read));
    Some(Argument::from_rectangle(copy, columns).with_true_zeros())
}

/// The wizard's dialog, by its window's class and title. Replace and Goal Seek have the same class, and their results
/// stay in the cells, so a title that is not known here does not count.
pub fn is_wizard(class: &str, title: &str) -> bool {
    class.to_ascii_lowercase().starts_with("bosa_sdm_xl")
        && ["", "Function Arguments", "Funktionsargumente"].contains(&title)
}

pub fn answer(name: &str, arguments: &[Argument], lang: Lang, in_wizard: bool) -> Result<Answer> {
    keep_work_on_this_thread();
    if !in_wizard {
        return vtcalc_sheet::call(name, arguments, &Context::new(lang));
    }
    let budget = Budget::open().with_work(WIZARD_WORK);
    match vtcalc_sheet::call(name, arguments, &Context { budget: &budget, ..Context::new(lang) }) {
        Err(error) if error.code == Code::BatchLimitExceeded => {
            Ok(Answer::One(t("Calculated after OK").get(lang).into()))
        }
        answer => answer,
    }
}

/// Some calculations share out their work. Threads of ours would run on in code that Excel has unloaded, and Excel
/// fills the cores by itself. So each of its threads becomes a pool of one.
pub fn keep_work_on_this_thread() {
    thread_local! {
        static POOL: () = std::mem::forget(rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    }
    POOL.with(|()| ());
}

//! Estimates of the solver steps that a line takes, so that a request can be refused before it starts.

use super::{Line, Mode, Row, Scheme};

pub fn toolbox_steps(route: &[Row], max_step: f64) -> usize {
    route.iter().map(|row| row.steps(max_step)).sum()
}

impl Line {
    /// For its numbers alone.
    pub fn effort(&self) -> usize {
        self.one_march(false) * (1 + 30 * usize::from(self.needs_search()))
    }

    /// With its checks, which ask up to three other methods, and perhaps with the search for its highest loading.
    pub fn effort_checked(&self, with_highest_loading: bool) -> usize {
        let searches =
            usize::from(self.needs_search()) + usize::from(with_highest_loading && self.mode == Mode::Vacuum);
        self.one_march(true) * (1 + 30 * searches) + 3 * self.converged_march()
    }

    fn converged_march(&self) -> usize {
        8 * self.route.len() + 40
    }

    fn one_march(&self, is_checked: bool) -> usize {
        match self.scheme {
            Scheme::Converged => self.converged_march(),
            Scheme::Toolbox if is_checked || self.mode == Mode::Vacuum => {
                toolbox_steps(&self.route, self.max_step) + self.converged_march()
            }
            Scheme::Toolbox => toolbox_steps(&self.route, self.max_step),
        }
    }
}

//! Two algorithms for one answer, run in turns.
//!
//! Either may explode where the other is quick, and nothing cheap tells which. Turns go by counted
//! work and never by the clock, so the same input has the same winner on every run.

use crate::limit::LimitError;
use core::ops::ControlFlow;

/// What a small piece of work comes to: the answer, or more to do.
pub type Progress<A> = Result<ControlFlow<A>, LimitError>;

/// An algorithm that can be run a little at a time.
pub trait Runner<A> {
    /// Does a small piece of the work.
    fn step(&mut self) -> Progress<A>;

    /// The work so far, as [`Budget::spent`](crate::limit::Budget::spent) counts it.
    fn spent(&self) -> u64;

    /// Does all the rest.
    fn finish(&mut self) -> Result<A, LimitError> {
        loop {
            if let ControlFlow::Break(answer) = self.step()? {
                return Ok(answer);
            }
        }
    }
}

/// The favourite does this much work for each unit of the outsider's.
const ODDS: u64 = 6;

/// The first answer. The outsider is only made once the favourite has spent more than an input of
/// `size` states and transitions commonly takes. One that goes past its limit drops out.
pub fn race<A, F: Runner<A>, O: Runner<A>>(
    mut favourite: F,
    size: usize,
    outsider: impl FnOnce() -> Result<O, LimitError>,
) -> Result<A, LimitError> {
    /// For each state and transition, about `ODDS` times what it takes to make an outsider.
    const HEAD_START: u64 = 256;
    let head_start: u64 = HEAD_START * (size as u64 + 256);
    let mut lead: Progress<A> = run_until(&mut favourite, head_start);
    if let Ok(ControlFlow::Break(answer)) = lead {
        return Ok(answer);
    }
    let mut rival: Option<O> = outsider().ok();
    loop {
        match (lead, &mut rival) {
            (Ok(ControlFlow::Break(answer)), _) => return Ok(answer),
            (Ok(_), None) => return favourite.finish(),
            (Err(error), None) => return Err(error),
            (Err(error), Some(rival)) => {
                drop(favourite);
                return rival.finish().or(Err(error));
            }
            (Ok(_), Some(running)) => {
                match run_until(running, (favourite.spent() - head_start) / ODDS) {
                    Ok(ControlFlow::Break(answer)) => return Ok(answer),
                    Ok(ControlFlow::Continue(())) => {}
                    Err(_) => rival = None,
                }
            }
        }
        // Long turns keep each runner's data in the cache.
        let spent: u64 = favourite.spent();
        lead = run_until(&mut favourite, spent + spent / 8);
    }
}

fn run_until<A>(runner: &mut impl Runner<A>, spent: u64) -> Progress<A> {
    while runner.spent() <= spent {
        if let ControlFlow::Break(answer) = runner.step()? {
            return Ok(ControlFlow::Break(answer));
        }
    }
    Ok(ControlFlow::Continue(()))
}

//! Answers in each format.

mod formats;
mod tables;

use dispgb::{Answer, Context, Problem};

fn solved(text: &str) -> Answer {
    text.parse::<Problem>().unwrap().solve(&Context::default()).unwrap()
}

//! Short conjunctions that cover the rows of one count and meet no other, by greedy expansion.
//!
//! A test may have no known value on a row. Such a row is neither ruled out by it nor covered.

use crate::complex::Count;

/// A row as one variety sees it.
pub(super) struct Seen {
    /// Its number among all rows.
    pub(super) id: usize,
    pub(super) count: Count,
    /// The value of each test, where known.
    pub(super) values: Vec<Option<i16>>,
    /// Whether a conjunction of another count must rule it out.
    pub(super) is_rival: bool,
    /// Whether it lies on the variety, so that a conjunction can cover it.
    pub(super) is_within: bool,
}

/// For some tests, the values that are allowed, ascending.
pub(super) type Cube = Vec<(usize, Vec<i16>)>;

fn rules_out((test, allowed): &(usize, Vec<i16>), row: &Seen) -> bool {
    row.values[*test].is_some_and(|value| !allowed.contains(&value))
}

pub(super) fn covers(cube: &Cube, row: &Seen) -> bool {
    row.is_within
        && cube
            .iter()
            .all(|(test, allowed)| row.values[*test].is_some_and(|v| allowed.contains(&v)))
}

/// A conjunction that holds on `seed`, and from which no test can go. The tests are given up in the
/// order of their indices. The values of an ordinal test stay a range.
pub(super) fn expand(seed: &Seen, rows: &[Seen], is_ordinal: &[bool]) -> Cube {
    let rivals: Vec<&Seen> = rows.iter().filter(|r| r.is_rival && r.count != seed.count).collect();
    let known = seed.values.iter().enumerate().filter_map(|(test, v)| Some((test, vec![(*v)?])));
    let mut cube: Cube = known.collect();
    // How many tests rule out each rival.
    let mut guards: Vec<usize> =
        rivals.iter().map(|row| cube.iter().filter(|own| rules_out(own, row)).count()).collect();
    cube.retain(|own| {
        let is_needed = rivals.iter().zip(&guards).any(|(row, &n)| n == 1 && rules_out(own, row));
        for (row, n) in rivals.iter().zip(&mut guards).filter(|_| !is_needed) {
            *n -= usize::from(rules_out(own, row));
        }
        is_needed
    });

    let friends: Vec<&Seen> =
        rows.iter().filter(|r| r.is_within && r.count == seed.count).collect();
    for index in 0..cube.len() {
        let (test, own) = (cube[index].0, cube[index].1[0]);
        let critical =
            rivals.iter().zip(&guards).filter(|&(row, &n)| n == 1 && rules_out(&cube[index], row));
        let barred: Vec<i16> = critical.filter_map(|(row, _)| row.values[test]).collect();
        let is_reachable = |value: &i16| match is_ordinal[test] {
            true => !barred.iter().any(|b| (own.min(*value)..=own.max(*value)).contains(b)),
            false => !barred.contains(value),
        };
        let others: Cube = [&cube[..index], &cube[index + 1..]].concat();
        let wanted =
            friends.iter().filter(|row| covers(&others, row)).filter_map(|row| row.values[test]);
        let mut allowed: Vec<i16> = wanted.filter(is_reachable).collect();
        allowed.sort_unstable();
        allowed.dedup();
        if is_ordinal[test] {
            allowed = (allowed[0]..=allowed[allowed.len() - 1]).collect();
        }
        let wider = (test, allowed);
        for (row, n) in rivals.iter().zip(&mut guards) {
            *n -= usize::from(rules_out(&cube[index], row) && !rules_out(&wider, row));
        }
        cube[index] = wider;
    }
    cube
}

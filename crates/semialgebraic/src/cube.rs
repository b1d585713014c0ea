//! Short conjunctions that cover the rows of one label and meet no other, by greedy expansion.
//!
//! A test may have no known value on a row. Such a row is neither ruled out by it nor covered.

/// A row as one variety sees it.
pub(crate) struct Seen<L> {
    /// Its number among all rows.
    pub(crate) id: usize,
    pub(crate) label: L,
    /// The value of each test, where known.
    pub(crate) values: Vec<Option<i16>>,
    /// Whether a conjunction of another label must rule it out.
    pub(crate) is_rival: bool,
    /// Whether it lies on the variety, so that a conjunction can cover it.
    pub(crate) is_within: bool,
}

/// For some tests, the values that are allowed, ascending.
pub(crate) type Cube = Vec<(usize, Vec<i16>)>;

fn rules_out<L>((test, allowed): &(usize, Vec<i16>), row: &Seen<L>) -> bool {
    row.values[*test].is_some_and(|value| !allowed.contains(&value))
}

pub(crate) fn covers<L>(cube: &[(usize, Vec<i16>)], row: &Seen<L>) -> bool {
    row.is_within
        && cube
            .iter()
            .all(|(test, allowed)| row.values[*test].is_some_and(|v| allowed.contains(&v)))
}

/// A conjunction that holds on `seed`, and from which no test can go; none if even all tests let a rival
/// in. They are given up in the `order`. The values of a test with a `top` are a range from 0 to that.
pub(crate) fn expand<L: Eq>(
    seed: &Seen<L>,
    rows: &[Seen<L>],
    order: &[usize],
    tops: &[Option<i16>],
) -> Option<Cube> {
    let rivals: Vec<&Seen<L>> =
        rows.iter().filter(|r| r.is_rival && r.label != seed.label).collect();
    let mut cube: Cube =
        order.iter().filter_map(|&test| Some((test, vec![seed.values[test]?]))).collect();
    // How many tests rule out each rival.
    let mut guards: Vec<usize> =
        rivals.iter().map(|row| cube.iter().filter(|own| rules_out(own, row)).count()).collect();
    if guards.contains(&0) {
        return None;
    }
    cube.retain(|own| {
        let is_needed = rivals.iter().zip(&guards).any(|(row, &n)| n == 1 && rules_out(own, row));
        for (row, n) in rivals.iter().zip(&mut guards).filter(|_| !is_needed) {
            *n -= usize::from(rules_out(own, row));
        }
        is_needed
    });

    let friends: Vec<&Seen<L>> =
        rows.iter().filter(|r| r.is_within && r.label == seed.label).collect();
    for index in 0..cube.len() {
        let (test, own) = (cube[index].0, cube[index].1[0]);
        let critical =
            rivals.iter().zip(&guards).filter(|&(row, &n)| n == 1 && rules_out(&cube[index], row));
        let barred: Vec<i16> = critical.filter_map(|(row, _)| row.values[test]).collect();
        let [below, above] = [
            barred.iter().filter(|&&b| b < own).max().copied(),
            barred.iter().filter(|&&b| b > own).min().copied(),
        ];
        let is_reachable = |value: &i16| match tops[test] {
            Some(_) => below.is_none_or(|b| b < *value) && above.is_none_or(|b| b > *value),
            None => !barred.contains(value),
        };
        let others: Cube = [&cube[..index], &cube[index + 1..]].concat();
        let wanted =
            friends.iter().filter(|row| covers(&others, row)).filter_map(|row| row.values[test]);
        let mut allowed: Vec<i16> = wanted.filter(is_reachable).collect();
        allowed.sort_unstable();
        allowed.dedup();
        if let Some(top) = tops[test] {
            allowed = (below.map_or(0, |_| allowed[0])
                ..=above.map_or(top, |_| allowed[allowed.len() - 1]))
                .collect();
        }
        let wider = (test, allowed);
        for (row, n) in rivals.iter().zip(&mut guards) {
            *n -= usize::from(rules_out(&cube[index], row) && !rules_out(&wider, row));
        }
        cube[index] = wider;
    }
    cube.sort_unstable();
    Some(cube)
}

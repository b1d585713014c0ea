//! The ways through a formula that race with each other. None changes the meaning of the answer.

/// How far the steps before a covering are taken.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strategy {
    /// The work that is done before this one starts.
    pub(crate) handicap: u64,
    /// The work of a covering that is tried before each substitution, and the most variables for that.
    pub(crate) glance: (u64, usize),
    /// The work for the components of the equations.
    pub(crate) components: u64,
    /// The greatest degree of a variable that is substituted by cases.
    pub(crate) degree: u32,
    /// Whether inner quantifiers are left to the covering.
    pub(crate) is_nested: bool,
    /// Whether what needs a covering keeps its quantifier, for a covering by the caller.
    pub(crate) is_lazy: bool,
}

const MILLISECOND: u64 = 1_000_000;

pub(crate) const STRATEGIES: [Strategy; 3] = [
    Strategy {
        handicap: 0,
        glance: (5 * MILLISECOND, 4),
        components: 20 * MILLISECOND,
        degree: 2,
        is_nested: false,
        is_lazy: false,
    },
    Strategy {
        handicap: 30 * MILLISECOND,
        glance: (0, 0),
        components: 1_000 * MILLISECOND,
        degree: 1,
        is_nested: false,
        is_lazy: false,
    },
    Strategy {
        handicap: 60 * MILLISECOND,
        glance: (0, 0),
        components: 0,
        degree: 0,
        is_nested: true,
        is_lazy: false,
    },
];

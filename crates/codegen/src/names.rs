//! The user's names as identifiers that both languages accept.

use dispgb_problem::{InputError, shorten};
use dispgb_write::ascii;

/// The keywords of C, C++ and Python, and the macros in lower case that headers or compilers define.
const KEYWORDS: &str = "alignas alignof and and_eq as asm assert async auto await bitand bitor bool break \
    case catch char class compl complex concept const constexpr continue decltype def default del delete do \
    double elif else enum errno except explicit export extern false False finally float for friend from \
    global goto i386 if import in inline int is lambda linux long math_errhandling mutable namespace new \
    noexcept None nonlocal not not_eq nullptr operator or or_eq pass private protected public raise \
    register requires restrict return short signed sizeof static static_assert struct switch template this \
    thread_local throw true True try typedef typeid typename typeof union unix unsigned using virtual void \
    volatile while with xor xor_eq yield";

/// What the generated code or the headers of C have at the top level. A local name may hide these.
const LIBRARY: &str = "abs acos acosh all any asin asinh atan atan2 atanh cbrt ceil copysign cos cosh \
    decimal drem enumerate erf erfc exp exp2 expm1 fabs fdim finite floor fma fmax fmin fmod fpclassify \
    frexp gamma hypot ilogb isfinite isinf isinstance isnan isnormal j0 j1 jn ldexp len lgamma list log \
    log10 log1p log2 logb lrint lround main max min modf nan nearbyint nextafter np pow range remainder \
    remquo reversed rint round scalbn signbit sin sinh slice sqrt sum tan tanh tgamma trunc y0 y1 yn zip";

fn is_reserved(name: &str) -> bool {
    let prefixes = ["dg_", "DG_", "M_", "FP_", "HUGE", "DBL_", "FLT_", "LDBL_", "MATH_", "SNAN"];
    KEYWORDS.split_whitespace().any(|word| word == name)
        || ["NAN", "INFINITY", "NULL", "MAXFLOAT", "DECIMAL_DIG"].contains(&name)
        || name.ends_with("_MAX_SOLUTIONS")
        || (prefixes.iter().any(|prefix| name.starts_with(prefix)) && !name.ends_with('_'))
}

/// Distinct identifiers. A name that is one, and is not reserved, stays as it is.
pub(crate) fn identifiers(names: &[String]) -> Vec<String> {
    let mut spelt = Vec::<String>::new();
    for name in names {
        let mut own = ascii(name);
        while is_reserved(&own) || spelt.contains(&own) || (own != *name && names.contains(&own)) {
            own.push('_');
        }
        spelt.push(own);
    }
    spelt
}

/// Refuses what cannot be the name of a function in C and in Python.
pub fn check_name(name: &str) -> Result<(), InputError> {
    let is_taken =
        |word: &str| name.strip_prefix(word).is_some_and(|rest| ["", "f", "l"].contains(&rest));
    if ascii(name) != name {
        let error = InputError::new(format!("`{}` is no name for a function", shorten(name)));
        Err(error.with_help("start with a letter, and use only letters, digits and `_`"))
    } else if is_reserved(name)
        || name.starts_with("dg_")
        || LIBRARY.split_whitespace().any(is_taken)
    {
        Err(InputError::new(format!("C or Python has its own use for `{name}`"))
            .with_help("choose another name"))
    } else {
        Ok(())
    }
}

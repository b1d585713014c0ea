//! The list of the commands in `--help`, grouped by what users ask.

use clap::Command;

/// The headings and their commands. Any other command stands under the last.
const GROUPS: [(&str, &[&str]); 6] = [
    ("Solutions", &["roots", "count", "solve", "rank"]),
    ("Questions about real numbers", &["qe", "optimize", "equilibria"]),
    ("Geometry and maps", &["prove", "locus", "envelope", "map", "bifurcations"]),
    (
        "Ideals",
        &[
            "gb",
            "eliminate",
            "saturate",
            "radical",
            "primes",
            "quotient",
            "intersect",
            "member",
            "divide",
            "dimension",
        ],
    ),
    (
        "Comprehensive Gröbner systems",
        &["cover", "cgs", "cgb", "tree", "chain", "discriminant", "gge"],
    ),
    ("Checking", &[]),
];

/// The same program, whose help has that list.
pub fn grouped(program: Command) -> Command {
    let place = |own: &Command| {
        let found = |(k, group): (usize, &(&str, &[&str]))| {
            Some((k, group.1.iter().position(|name| *name == own.get_name())?))
        };
        GROUPS.iter().enumerate().find_map(found).unwrap_or((GROUPS.len() - 1, 0))
    };
    let mut all = Vec::from_iter(program.get_subcommands().filter(|own| !own.is_hide_set()));
    all.sort_by_key(|own| place(own));
    let (style, mut list) = (*program.get_styles().get_header(), String::new());
    for group in all.chunk_by(|a, b| place(a).0 == place(b).0) {
        list += &format!("{style}{}:{style:#}\n", GROUPS[place(group[0]).0].0);
        for own in group {
            let about = own.get_about().map(ToString::to_string).unwrap_or_default();
            list += &format!("  {:<14}{about}\n", own.get_name());
        }
        list.push('\n');
    }
    program.help_template(format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{list}{style}Options:{style:#}\n{{options}}{{after-help}}"
    ))
}

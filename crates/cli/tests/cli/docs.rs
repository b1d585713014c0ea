//! Runs the `console` blocks of the README and the manual.
//!
//! A line that starts with `$ ` is a command, and the lines after it are what it prints on both
//! streams; `...` stands for any lines. A command must succeed unless `$ echo $?` follows. The
//! commands of a page share a folder, where `$ cat NAME` makes a missing file from the lines shown.

use std::path::Path;

use crate::{Folder, root};

struct Example<'a> {
    command: String,
    output: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example> = Vec::new();
    let mut lines = page.lines();
    while lines.any(|line| line == "```console") {
        for line in lines.by_ref().take_while(|line| *line != "```") {
            match (line.strip_prefix("$ "), examples.last_mut()) {
                (Some(command), _) => {
                    examples.push(Example { command: command.to_owned(), output: Vec::new() })
                }
                (None, Some(last)) if last.command.ends_with('\\') => {
                    last.command += &format!("\n{line}")
                }
                (None, Some(last)) => last.output.push(line),
                (None, None) => panic!("a block opens with {line:?}, which is no command"),
            }
        }
    }
    examples
}

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        [] => found.iter().all(|line| line.is_empty()),
        [any, rest @ ..] if any.trim() == "..." => {
            (0..=found.len()).any(|skip| matches(rest, &found[skip..]))
        }
        [line, rest @ ..] => match found {
            [] => line.is_empty() && matches(rest, found),
            [first, others @ ..] => first.trim_end() == line.trim_end() && matches(rest, others),
        },
    }
}

/// The number of commands on a page, and a complaint for each that does something else.
fn check(page: &Path) -> (usize, Vec<String>) {
    let text = std::fs::read_to_string(page).unwrap();
    let (examples, folder) = (examples(&text), Folder::new());
    let (mut status, mut complaints) = (0, Vec::new());
    for (index, Example { command, output }) in examples.iter().enumerate() {
        let name = command.strip_prefix("cat ").filter(|name| !name.contains(' '));
        if let Some(name) = name.filter(|name| !folder.path(name).exists()) {
            folder.write(name, output.join("\n") + "\n");
        }
        let ran = folder.shell(&format!("exec 2>&1; (exit {status})\n{command}"));
        status = ran.status.unwrap_or(-1);
        let shown = examples.get(index + 1).is_some_and(|next| next.command == "echo $?");
        if !matches(output, &ran.out.lines().collect::<Vec<_>>()) || (status != 0 && !shown) {
            complaints.push(format!(
                "{}: $ {command}\nstatus {status}:\n{}",
                page.display(),
                ran.out
            ));
        }
    }
    (examples.len(), complaints)
}

#[test]
fn the_examples_print_what_the_pages_show() {
    let listing = std::fs::read_dir(root().join("docs")).unwrap();
    let pages = listing.map(|entry| entry.unwrap().path()).chain([root().join("README.md")]);
    let pages = pages.filter(|page| page.is_file() && page.extension().is_some_and(|e| e == "md"));
    let (counts, complaints): (Vec<usize>, Vec<Vec<String>>) =
        pages.map(|page| check(&page)).unzip();
    assert!(complaints.concat().is_empty(), "{}", complaints.concat().join("\n"));
    assert!(counts.iter().sum::<usize>() >= 20, "the examples were not found");
}

#[test]
fn output_is_compared_line_by_line() {
    assert!(matches(&["a", "...", "d"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", "...", "c"], &["a", "b", "c", "d"]));
    assert!(!matches(&["a", "b"], &["a"]));
}

//! Shell completions and the manual page, for installers.

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;
use dispgb::{Answer, Context, Inquiry, Problem, Result};

use crate::Cli;
use crate::invocation::Invocation;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print the completions for a shell
    #[command(hide = true)]
    Completions { shell: Shell },
    /// Print the manual page
    #[command(hide = true)]
    Man,
}

impl Command {
    pub fn start(self, call: &Invocation) -> Result<Inquiry> {
        let mut bytes = Vec::new();
        match self {
            Command::Completions { shell } => {
                clap_complete::generate(shell, &mut Cli::command(), "dispgb", &mut bytes);
            }
            Command::Man => manual(&mut bytes).expect("writing to memory cannot fail"),
        }
        let text = String::from_utf8_lossy(&bytes).into_owned();
        let page = Answer::default().with_rendering(call.options.format(), text);
        Ok(Inquiry::new(&Problem::default(), move |_: &Problem, _: &Context| Ok(page.clone())))
    }
}

/// One page, with a section for each command.
fn manual(out: &mut Vec<u8>) -> std::io::Result<()> {
    use std::io::Write;
    let program = Cli::command();
    let page = clap_mangen::Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    for command in program.get_subcommands().filter(|command| !command.is_hide_set()) {
        let name = format!("dispgb {}", command.get_name());
        writeln!(out, ".SH \"{}\"", name.to_uppercase())?;
        let page = clap_mangen::Man::new(command.clone().bin_name(name).disable_help_flag(true));
        let mut sections = Vec::new();
        page.render_synopsis_section(&mut sections)?;
        page.render_description_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        for line in String::from_utf8_lossy(&sections).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    writeln!(
        out,
        ".SH \"EXAMPLES AND EXIT STATUS\"\n.nf\n{}\n.fi",
        crate::AFTER_HELP.replace('-', "\\-")
    )
}

use clap::Args;
use clap_complete::Shell;

use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::interface::interface;

/// Print the script with which a shell completes geox
#[derive(Args, Debug)]
pub(super) struct Completions {
    /// The shell that will run it
    shell: Shell,
}

impl Command for Completions {
    const NAME: &str = "completions";
    const EXAMPLE: &str = "bash";

    fn run(self, context: &Context) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut interface(), "geox", &mut script);
        context.options.output.write(&mut |sink| sink.write_all(&script))?;
        Ok(String::new())
    }
}

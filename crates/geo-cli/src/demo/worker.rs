//! A process for each request, so that no request can hang or bring down the server.

use std::io;
use std::path::PathBuf;
use std::process::{Output, Stdio};
use std::time::Duration;

use hyper::StatusCode;
use tokio::io::AsyncWriteExt;
use tokio::process::Command;
use tokio::sync::Semaphore;
use tokio::time::timeout;

use super::server::Refusal;

/// As many as a browser has connections to one server, so that a slow layer holds up no other.
const AT_ONCE: usize = 6;

pub(super) struct Workers {
    program: PathBuf,
    seconds: u16,
    turns: Semaphore,
}

impl Workers {
    pub(super) fn new(seconds: u16) -> io::Result<Self> {
        Ok(Self { program: std::env::current_exe()?, seconds, turns: Semaphore::new(AT_ONCE) })
    }

    /// Runs a task. Dropping the future ends its process.
    pub(super) async fn answer(
        &self,
        task: &str,
        options: &[String],
        body: &[u8],
    ) -> Result<Vec<u8>, Refusal> {
        let _turn = self.turns.acquire().await;
        let seconds = self.seconds;
        let output = timeout(Duration::from_secs(seconds.into()), self.run(task, options, body))
            .await
            .map_err(|_| {
                let reason =
                    format!("stopped after {seconds} s; geox demo --time-limit allows more");
                (StatusCode::SERVICE_UNAVAILABLE, reason)
            })?
            .map_err(|error| (StatusCode::INTERNAL_SERVER_ERROR, format!("no worker: {error}")))?;
        let message = String::from_utf8_lossy(&output.stderr);
        let message = message.trim().trim_start_matches("geox: ");
        match output.status.code() {
            Some(0) => Ok(output.stdout),
            Some(1 | 2) => Err((StatusCode::BAD_REQUEST, message.to_owned())),
            _ => Err((StatusCode::INTERNAL_SERVER_ERROR, format!("the worker died: {message}"))),
        }
    }

    async fn run(&self, task: &str, options: &[String], body: &[u8]) -> io::Result<Output> {
        let mut child = Command::new(&self.program)
            .args(["demo", "--quiet", "--threads=1", "--answer", task])
            .args(options)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .kill_on_drop(true)
            .spawn()?;
        if let Some(mut input) = child.stdin.take() {
            // It reads everything before it writes. If it has left early, its status says why.
            let _ = input.write_all(body).await;
        }
        child.wait_with_output().await
    }
}

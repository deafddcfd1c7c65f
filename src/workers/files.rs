//! Asking the worker that reads and writes spreadsheets.

use std::rc::Rc;

use lotplan_worker::files::{Reply, Request};

use super::{Failure, Pool};

thread_local! {
    static WORKERS: Rc<Pool> = Rc::new(Pool::new("files"));
}

/// `report` is told the share that is done. The worker is ended afterwards, since a large workbook leaves it holding much memory.
pub async fn ask_about_file(request: &Request, report: impl Fn(f64)) -> Result<Reply, Failure> {
    let mut worker = WORKERS.with(Rc::clone).take().await?;
    worker.post(request)?;
    loop {
        match worker.next().await? {
            Reply::Progress(share) => report(share),
            reply => return Ok(reply),
        }
    }
}

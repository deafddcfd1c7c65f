//! Starts the worker.

fn main() {
    lotplan_worker::serve(lotplan_worker::files::reply_to);
}

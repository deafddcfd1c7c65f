//! Starts the worker.

fn main() {
    lotplan_worker::serve(lotplan_worker::solver::reply_to);
}

//! The worker that runs any job, built for speed.

mod serve;

fn main() {
    serve::serve(intrados::jobs::runner::Runner::full());
}

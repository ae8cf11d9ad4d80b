//! The small worker that a first visit waits for. It holds only the analyses of the opening project.

mod serve;

fn main() {
    serve::serve(intrados::jobs::runner::Runner::first());
}

//! Times one piece of work, from checked input to result. It reads a request as JSON and answers in JSON:
//! natively on standard input and output, and in wasm through `measure`.

use intrados::Project;
use intrados::analyses::analysis::Analysis;
use intrados::analyses::{lining_forces::LiningForces, monitoring::Monitoring, section::Section, sequence::Sequence};
use intrados::format::reader;
use intrados::mechanics::numerics::min_max;
use intrados::mechanics::{hrm, monitoring, section, sequence};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::hint::black_box;

/// Long enough for a JavaScript engine to have optimised the code.
const WARM_UP_MS: f64 = 300.0;
const BATCH_MS: f64 = 50.0;
const BATCHES: usize = 9;

#[derive(Deserialize)]
#[serde(tag = "work", rename_all = "snake_case")]
enum Request {
    Hrm { case: Value },
    Envelope { case: Value, tolerance: f64 },
    Monitoring { case: Value },
    Sequence { case: Value },
    Project { project: Value },
}

/// The quickest of several batches of runs: whatever else the machine does can only add time.
fn timed<T: Serialize>(work: impl Fn() -> T) -> Value {
    let start_ms = host::now_ms();
    let mut runs = 0.0;
    while host::now_ms() - start_ms < WARM_UP_MS {
        black_box(work());
        runs += 1.0;
    }
    let per_batch = (runs * BATCH_MS / WARM_UP_MS).ceil();
    let times_ms = [(); BATCHES].map(|()| {
        let start_ms = host::now_ms();
        (0..per_batch as usize).for_each(|_| drop(black_box(work())));
        (host::now_ms() - start_ms) / per_batch
    });
    json!({ "time_ms": min_max(times_ms).0, "memory_bytes": host::memory_bytes(), "result": work() })
}

/// The mesh and the steps, for a peer to solve.
fn model(run: &sequence::Results) -> Value {
    let mesh = &run.mesh;
    let edge = |(edge, nodes): (&sequence::Edge, _)| json!({ "nodes": nodes, "part": edge.part });
    let step = |state: &sequence::State| json!({ "dug_parts": state.step.dug_parts, "lined_parts": state.step.lined_parts, "shares": state.step.shares });
    json!({
        "nodes_m": mesh.nodes_m.iter().map(|node| [node.x, node.y]).collect::<Vec<_>>(),
        "is_free": mesh.is_free,
        "elements": mesh.elements.iter().map(|one| json!({ "nodes": one.nodes, "part": one.part })).collect::<Value>(),
        "edges": mesh.contour.edges.iter().zip(&mesh.edge_nodes).map(edge).collect::<Value>(),
        "steps": run.states.iter().map(step).collect::<Value>(),
    })
}

fn answer(request: &str) -> Option<Value> {
    Some(match serde_json::from_str(request).ok()? {
        Request::Hrm { case } => {
            let case = reader::read(&case, LiningForces::read).0??;
            timed(|| hrm::solve(black_box(&case.input)).ok())
        }
        Request::Envelope { case, tolerance } => {
            let input = reader::read(&case, Section::read).0??;
            timed(|| section::outline(black_box(&input.section), tolerance))
        }
        Request::Monitoring { case } => {
            let case = reader::read(&case, Monitoring::read).0??;
            timed(|| monitoring::solve(black_box(&case.input), &mut |_| {}).ok())
        }
        Request::Sequence { case } => {
            let input = reader::read(&case, Sequence::read).0??.input;
            let mut answer = timed(|| sequence::solve(black_box(&input), &mut |_| {}).map(|run| run.iterations));
            answer["model"] = model(&sequence::solve(&input, &mut |_| {})?);
            answer
        }
        Request::Project { project } => {
            let project = Project::from_json(project.to_string()).ok()?;
            timed(|| project.run().ok().map(|results| results.passes()))
        }
    })
}

#[cfg(not(target_arch = "wasm32"))]
mod host {
    use std::sync::LazyLock;
    use std::time::Instant;

    pub fn now_ms() -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        1000.0 * START.elapsed().as_secs_f64()
    }

    pub fn memory_bytes() -> Option<usize> {
        None
    }
}

#[cfg(target_arch = "wasm32")]
mod host {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = performance, js_name = now)]
        pub fn now_ms() -> f64;
    }

    /// It never shrinks, so this is the peak.
    pub fn memory_bytes() -> Option<usize> {
        Some(65_536 * std::arch::wasm32::memory_size(0))
    }

    #[wasm_bindgen]
    pub fn measure(request: &str) -> String {
        super::answer(request).unwrap_or_default().to_string()
    }
}

fn main() {
    if cfg!(not(target_arch = "wasm32")) {
        let request = std::io::read_to_string(std::io::stdin()).unwrap_or_default();
        println!("{}", answer(&request).unwrap_or_default());
    }
}

//! The geometry pipeline: assemble, fetch, classify, light, cut.
//!
//! [`Renderer`] takes draw calls and queues them. When the queue is handed to the backend, the
//! backend's threads each take a chunk through `worker.rs`, which is the place to start reading.
//!
//! Positions stay in object space throughout. The clip planes are brought to them, so that a vertex
//! is tested before it is transformed or lit, and one that is dropped costs next to nothing.

#![forbid(unsafe_code)]

mod assemble;
mod attributes;
mod caps;
mod classify;
mod counters;
mod cutting;
mod draw_list;
mod early_bounds;
mod extent;
mod fetch;
mod fetch_desktop;
mod implicit_buffer;
mod inputs;
mod lighting;
mod queue;
mod renderer;
mod store;
mod transform;
mod trivial;
mod vertices;
mod worker;

pub use counters::Counters;
pub use renderer::Renderer;

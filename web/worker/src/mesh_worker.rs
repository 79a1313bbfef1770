//! The mesh worker. It runs the kernel on the bodies that it is sent, and holds nothing between them.

use steplens_web_protocol::{
    geometry::Geometry,
    kernel::{Encoded, MeasureBody, MeshBody},
    requests::{Request, Response},
};

/// Does a job of a mesh worker, and passes any other request to `otherwise`.
pub fn run_kernel(request: Request, otherwise: impl FnOnce(Request) -> Response) -> Response {
    let response = match request {
        Request::Mesh(MeshBody(input, tolerance)) => (input.body.decode())
            .map(|body| Response::Meshed(Box::new(Geometry::of_body(body.mesh(tolerance))))),
        Request::Measure(MeasureBody(input)) => {
            input.body.decode().map(|body| Response::Measured(Encoded::new(&body.measure())))
        }
        other => return otherwise(other),
    };
    response.unwrap_or(Response::Unsupported)
}

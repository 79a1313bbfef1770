//! What the user has set up in the 3D pane. It outlives the pane, for the next view of the same model.

use std::{cell::RefCell, rc::Rc};

use glam::DVec3;
use steplens_shape::Click;

use super::{camera::Camera, section::Section};

#[derive(Clone, Default)]
pub struct Tools {
    pub camera: Camera,
    /// Whether the user has moved the camera. Until then, it keeps the whole scene in view.
    pub is_camera_moved: bool,
    /// Whether the camera has been given its first direction for this model.
    pub is_camera_aimed: bool,
    /// The point of the world that the camera's coordinates are relative to.
    pub origin: Option<DVec3>,
    pub section: Option<Section>,
    /// How far the parts are moved apart, from 0 to 1.
    pub explosion: Option<f64>,
    /// The key of the column that the parts are coloured by.
    pub colour_key: Option<String>,
    /// The clicks so far, while the user measures.
    pub clicks: Option<Vec<Click>>,
    pub callouts: Callouts,
    /// The element's attributes that have been followed. The user may have moved on since.
    pub camera_attribute: String,
    pub saved_view_attribute: String,
}

/// Which callouts are drawn. That of the selection always is.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Callouts {
    #[default]
    All,
    None,
    /// Those of the saved view with this index.
    OfView(usize),
}

#[derive(Clone, Default)]
pub struct KeptTools(pub(super) Rc<RefCell<Tools>>);

impl PartialEq for KeptTools {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

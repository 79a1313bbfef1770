//! Decides how the scene and its selection look, as passes for the renderer.

use glam::DAffine3;
use steplens_base::order::Order;

use super::{
    bounds::Bounds,
    draw_list::{DrawList, Layer, Pass, State, Style},
    gpu_scene::GpuScene,
    palette::Palette,
    scene_piece::ScenePiece,
};

const PLAIN: Style = Style::PLAIN;

/// How far the rest of the model fades around selected parts, and around selected faces.
const FADE_AROUND_PARTS: f32 = 0.62;
const FADE_AROUND_FACES: f32 = 0.35;

/// Selected lines with more points are likely the letters of a callout, which bold lines would blot.
const MAX_BOLD_POINTS: usize = 200;

/// The layers of a piece as the file has it.
const AS_IT_IS: [Layer; 3] = [Layer::Opaque, Layer::Lines, Layer::Transparent];

/// Pieces that are drawn alike.
struct Group<'a> {
    /// The farthest comes first, for the sake of transparent faces.
    pieces: Vec<&'a ScenePiece>,
    state: Option<State>,
    view: DAffine3,
}

impl GpuScene {
    /// The picture of what is within `window`, which is in the pixels of the view.
    pub fn draw_list(&self, view: DAffine3, window: &Bounds, palette: Palette) -> DrawList<'_> {
        let group = |state, view| {
            let pieces = self.pieces.iter().filter(|piece| self.has_copy_in(piece, state));
            Group::new(pieces, Some(state), view, window)
        };
        let [start, now] = [0.0, self.travel].map(|travel| view * self.displacement(travel));
        let is_alone = self.is_isolated && self.has_selection()
            || self.bounds[State::Unselected as usize].is_empty();
        let has_items = !(self.highlighted.is_empty() && self.highlighted_faces.is_empty());
        let fade = match (self.has_selection(), has_items) {
            (false, _) => 0.0,
            (true, false) => FADE_AROUND_PARTS,
            (true, true) => FADE_AROUND_FACES,
        };
        let mut rest = Vec::new();
        if !is_alone {
            rest.extend(group(State::Unselected, view).passes(AS_IT_IS, Style { fade, ..PLAIN }));
        }

        // A selection with nothing around it needs no emphasis, and keeps the file's colours.
        let accent =
            |share| Style { tint: (!is_alone).then_some((palette.accent, share)), ..PLAIN };
        let lit = Style {
            width: 2.2,
            fade: 0.0,
            tint: Some((palette.highlight, 1.0)),
            is_pickable: false,
        };
        let selected = group(State::Selected, view);
        let mut above = Vec::new();
        if has_items {
            // The part stays in its place and its colours, and only its edges say that it is selected.
            rest.extend(selected.passes([Layer::Opaque, Layer::Transparent], PLAIN));
            let edges = if is_alone { PLAIN } else { Style { width: 1.8, ..accent(1.0) } };
            rest.extend(selected.passes([Layer::Lines], edges));
            rest.push(self.face_pass(Layer::Coat, view, lit));
            let outline = Style { tint: Some((palette.highlight.map(|it| 0.8 * it), 1.0)), ..lit };
            above.push(self.face_pass(Layer::Lines, view, outline));
            above.push(self.face_pass(Layer::Veil, view, lit));
            let points: usize = self.highlighted.iter().map(|it| it.on_gpu.points.len()).sum();
            let wires =
                if points > MAX_BOLD_POINTS { Style { width: PLAIN.width, ..lit } } else { lit };
            above.extend(
                Group::new(self.highlighted.iter(), None, view, window).passes(AS_IT_IS, wires),
            );
        } else {
            let ghost = Style { width: 1.0, ..lit };
            above.extend(group(State::Moved, start).passes([Layer::Lines, Layer::Veil], ghost));
            for group in [selected, group(State::Moved, now)] {
                above.extend(group.passes([Layer::Opaque, Layer::Transparent], accent(0.85)));
                let edges = (!is_alone).then_some((palette.accent.map(|it| 0.45 * it), 1.0));
                above.extend(group.passes([Layer::Lines], Style { tint: edges, ..PLAIN }));
            }
        }

        let mut sheets = vec![rest, above];
        for sheet in &mut sheets {
            sheet.retain(|pass| !pass.ranges.is_empty());
            sheet.order_by_key(|pass| pass.layer);
        }
        sheets.retain(|sheet| !sheet.is_empty());
        let mut in_view = self.shown_bounds().transformed(&view);
        in_view.join(&self.bounds[State::Moved as usize].transformed(&now));
        DrawList { palette, far: in_view.min.z, near: in_view.max.z, sheets }
    }

    /// A pass of the selected faces, or of their edges, out of the meshes that are there already.
    fn face_pass(&self, layer: Layer, view: DAffine3, style: Style) -> Pass<'_> {
        let ranges = self.highlighted_faces.iter().flat_map(|(piece, faces)| {
            let ranges = if layer == Layer::Lines { &faces.points } else { &faces.triangles };
            let ranges = ranges.iter().filter(|range| !range.is_empty());
            ranges.map(|range| (&self.pieces[*piece].on_gpu, range.clone()))
        });
        Pass { layer, ranges: ranges.collect(), state: Some(State::Selected), view, style }
    }
}

impl<'a> Group<'a> {
    fn new(
        pieces: impl Iterator<Item = &'a ScenePiece>,
        state: Option<State>,
        view: DAffine3,
        window: &Bounds,
    ) -> Self {
        let in_view = pieces.map(|piece| (piece.bounds.transformed(&view), piece));
        let mut seen: Vec<_> = in_view.filter(|(bounds, _)| bounds.meets(window)).collect();
        seen.order_by(|(a, _), (b, _)| a.max.z.total_cmp(&b.max.z));
        Self { pieces: seen.into_iter().map(|(_, piece)| piece).collect(), state, view }
    }

    fn passes<const N: usize>(&self, layers: [Layer; N], style: Style) -> [Pass<'a>; N] {
        layers.map(|layer| {
            let ranges = self.pieces.iter().filter_map(|piece| {
                let range = match layer {
                    Layer::Opaque if !piece.has_opaque_faces => return None,
                    Layer::Transparent if !piece.has_transparent_faces => return None,
                    Layer::Lines => &piece.on_gpu.points,
                    _ => &piece.on_gpu.triangles,
                };
                (!range.is_empty()).then(|| (&piece.on_gpu, range.clone()))
            });
            let mut ranges: Vec<_> = ranges.collect();
            // What is hidden costs less once what hides it is drawn.
            if layer == Layer::Opaque {
                ranges.reverse();
            }
            Pass { layer, ranges, state: self.state, view: self.view, style }
        })
    }
}

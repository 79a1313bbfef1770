//! Decides how the scene and its selection look, as passes for the renderer.

use glam::{DAffine3, DVec4};
use steplens_base::order::Order;

use super::{
    bounds::Bounds,
    draw_list::{DrawList, Layer, Pass, State, Style},
    gpu_scene::GpuScene,
    palette::Palette,
    scene_piece::ScenePiece,
    section::in_view,
    tools::{Callouts, Tools},
};

const PLAIN: Style = Style::PLAIN;

/// How far the rest of the model fades around selected parts, around selected faces, and under the
/// callouts of a saved view. The other callouts fade around the selected one.
const FADE_AROUND_PARTS: f32 = 0.62;
const FADE_AROUND_FACES: f32 = 0.35;
const FADE_UNDER_CALLOUTS: f32 = 0.55;
const FADE_AROUND_CALLOUT: f32 = 0.6;

/// Bold lines would blot a selection of more points.
const MAX_BOLD_POINTS: usize = 200;

/// A callout with more triangles has filled letters.
const MAX_ARROW_TRIANGLES: usize = 100;

/// The layers of a piece as the file has it, and those of its faces alone.
const AS_IT_IS: &[Layer] = &[Layer::Opaque, Layer::Cap, Layer::Lines, Layer::Transparent];
const FACES: &[Layer] = &[Layer::Opaque, Layer::Cap, Layer::Transparent];

/// A picture in the making.
struct Painter<'a> {
    scene: &'a GpuScene,
    palette: Palette,
    view: DAffine3,
    /// What is outside it need not be drawn. The boxes of the pieces cannot tell in every picture.
    window: Option<Bounds>,
    /// The plane of the section, in the scene's coordinates.
    section: Option<DVec4>,
    /// The passes of the model, of the selection that shows through it, and of the callouts over both.
    sheets: [Vec<Pass<'a>>; 3],
}

#[derive(Clone, Copy)]
enum Sheet {
    Model,
    Selection,
    Callouts,
}

/// Pieces that are drawn alike.
struct Group<'a> {
    /// The farthest comes first, for the sake of transparent faces.
    pieces: Vec<&'a ScenePiece>,
    states: &'static [State],
    view: DAffine3,
}

impl GpuScene {
    /// The picture of what is within `window`, which is in the pixels of the view.
    pub fn draw_list(&self, tools: &Tools, window: Bounds, palette: Palette) -> DrawList<'_> {
        let (camera, view) = (&tools.camera, tools.camera.view());
        let section = tools.section.map(|it| it.plane(&self.occurrences.whole()));
        let window = (!camera.is_perspective && !self.occurrences.is_exploded()).then_some(window);
        let mut painter =
            Painter { scene: self, palette, view, window, section, sheets: Default::default() };
        let is_in_view = matches!(tools.callouts, Callouts::OfView(index) if self.marks.views.get(index).is_some_and(|it| !it.marks.is_empty()));
        // A section is there to be seen.
        painter.model(if is_in_view && section.is_none() { FADE_UNDER_CALLOUTS } else { 0.0 });
        painter.callouts(tools, if is_in_view { Sheet::Callouts } else { Sheet::Model });
        let measured = painter.group(&self.measured, State::SHOWN, view);
        painter.add(Sheet::Selection, &measured, &[Layer::Lines, Layer::Film], painter.lit());

        let mut sheets = Vec::from(painter.sheets);
        for sheet in &mut sheets {
            sheet.retain(|pass| !pass.ranges.is_empty());
            sheet.order_by_key(|pass| pass.layer);
        }
        sheets.retain(|sheet| !sheet.is_empty());
        let mut boxes = self.shown_boxes(tools.callouts);
        boxes.push(
            self.occurrences
                .bounds_of(&[State::Moved])
                .transformed(&self.displacement(self.travel)),
        );
        let Bounds { min, max } = Bounds::from_iter(boxes).transformed(&view);
        let (convergence, section) = (camera.convergence(), section.map(|it| in_view(it, camera)));
        DrawList { palette, far: min.z, near: max.z, convergence, section, sheets }
    }

    /// The number of bodies that a section goes through and cannot cap, since they are not closed.
    pub fn uncapped_count(&self, plane: DVec4) -> usize {
        let open = self.pieces.iter().filter(|it| it.on_gpu.is_body && !it.on_gpu.is_closed);
        open.filter(|it| is_cut(&self.bounds_in(it, &it.own_bounds, State::SHOWN), plane)).count()
    }
}

fn is_cut(bounds: &Bounds, plane: DVec4) -> bool {
    let [least, greatest] = bounds.span(plane.truncate());
    !bounds.is_empty() && (least..greatest).contains(&-plane.w)
}

impl<'a> Painter<'a> {
    fn lit(&self) -> Style {
        Style { width: 2.2, tint: Some((self.palette.highlight, 1.0)), is_pickable: false, ..PLAIN }
    }

    fn model(&mut self, least_fade: f32) {
        let (scene, view, accent) = (self.scene, self.view, self.palette.accent);
        let has_items = !(scene.highlighted.is_empty() && scene.highlighted_faces.is_empty());
        let fade = least_fade.max(match (scene.has_selection(), has_items) {
            (false, _) => 0.0,
            (true, false) => FADE_AROUND_PARTS,
            (true, true) => FADE_AROUND_FACES,
        });
        let rest = self.group(&scene.pieces, &[State::Unselected], view);
        self.add(Sheet::Model, &rest, AS_IT_IS, Style { fade, ..PLAIN });

        // A selection with nothing around it needs no emphasis, and keeps the file's colours.
        let is_alone =
            scene.occurrences.bounds_of(&[State::Unselected, State::SeeThrough]).is_empty();
        let own = Style { fade: least_fade, ..PLAIN };
        let tinted = |colour, share| Style { tint: (!is_alone).then_some((colour, share)), ..own };
        // A click goes through to what is seen behind.
        for (states, style) in
            [(&[State::SeeThrough], own), (&[State::SelectedSeeThrough], tinted(accent, 0.85))]
        {
            let group = self.group(&scene.pieces, states, view);
            self.add(
                Sheet::Model,
                &group,
                &[Layer::Lines],
                Style { fade: 0.5, is_pickable: false, ..style },
            );
            self.add(Sheet::Model, &group, &[Layer::Veil], Style { is_pickable: false, ..style });
        }
        let selected = self.group(&scene.pieces, &[State::Selected], view);
        if has_items {
            // The part stays in its place and its colours, and only its edges say that it is selected.
            self.add(Sheet::Model, &selected, FACES, own);
            let edges = if is_alone { own } else { Style { width: 1.8, ..tinted(accent, 1.0) } };
            self.add(Sheet::Model, &selected, &[Layer::Lines], edges);
            return self.selected_items();
        }
        let ghost = match &scene.free_shape[..] {
            [] => self.group(&scene.pieces, &[State::Moved], view * scene.displacement(0.0)),
            free => self.group(
                free,
                &[State::Unselected, State::Selected, State::SeeThrough, State::Hidden],
                view,
            ),
        };
        self.add(
            Sheet::Selection,
            &ghost,
            &[Layer::Lines, Layer::Veil],
            Style { width: 1.0, ..self.lit() },
        );
        let moved =
            self.group(&scene.pieces, &[State::Moved], view * scene.displacement(scene.travel));
        let sheet =
            if is_alone && ghost.pieces.is_empty() { Sheet::Model } else { Sheet::Selection };
        for group in [selected, moved] {
            self.add(sheet, &group, FACES, tinted(accent, 0.85));
            self.add(sheet, &group, &[Layer::Lines], tinted(accent.map(|it| 0.45 * it), 1.0));
        }
    }

    /// The selected faces, out of the meshes that are there already, and the selected edges and points.
    fn selected_items(&mut self) {
        let (scene, view, lit) = (self.scene, self.view, self.lit());
        let outline = Style { tint: Some((self.palette.highlight.map(|it| 0.8 * it), 1.0)), ..lit };
        for (sheet, layer, style) in [
            (Sheet::Model, Layer::Coat, lit),
            (Sheet::Selection, Layer::Lines, outline),
            (Sheet::Selection, Layer::Veil, lit),
        ] {
            let ranges = scene.highlighted_faces.iter().flat_map(|(piece, faces)| {
                let ranges = if layer == Layer::Lines { &faces.points } else { &faces.triangles };
                let ranges = ranges.iter().filter(|range| !range.is_empty());
                ranges.map(|range| (&scene.pieces[*piece].on_gpu, range.clone()))
            });
            self.sheets[sheet as usize].push(Pass {
                layer,
                ranges: ranges.collect(),
                states: State::LIT,
                view,
                style,
            });
        }
        let points: usize = scene.highlighted.iter().map(|it| it.on_gpu.points.len()).sum();
        let wires =
            if points > MAX_BOLD_POINTS { Style { width: PLAIN.width, ..lit } } else { lit };
        self.add(
            Sheet::Selection,
            &self.group(&scene.highlighted, State::SHOWN, view),
            AS_IT_IS,
            wires,
        );
    }

    /// Callouts take the colour of text: their own is for the writer's background.
    fn callouts(&mut self, tools: &Tools, sheet: Sheet) {
        let marks = &self.scene.marks;
        let (lit, others): (Vec<_>, Vec<_>) =
            marks.shown(tools.callouts).into_iter().partition(|it| marks.is_lit(it));
        let plain = Style {
            width: 1.0,
            fade: 0.0,
            tint: Some((self.palette.ink, 1.0)),
            is_pickable: tools.clicks.is_none(),
            is_callout: true,
        };
        let styles = [
            (
                Sheet::Callouts,
                Style { width: 1.5, tint: Some((self.palette.accent, 1.0)), ..plain },
            ),
            (
                sheet,
                Style { fade: if lit.is_empty() { 0.0 } else { FADE_AROUND_CALLOUT }, ..plain },
            ),
        ];
        for (marks, (sheet, style)) in [lit, others].into_iter().zip(styles) {
            let (filled, stroked) = marks
                .iter()
                .filter_map(|it| it.piece.as_ref())
                .partition(|it| it.on_gpu.triangles.len() > MAX_ARROW_TRIANGLES);
            // Filled letters have outlines too, which must not blot them.
            for (pieces, width) in [(stroked, style.width), (filled, style.width / 2.0)] {
                self.add(
                    sheet,
                    &Group { pieces, states: State::SHOWN, view: self.view },
                    &[Layer::Coat, Layer::Lines],
                    Style { width, ..style },
                );
            }
        }
    }

    fn group(
        &self,
        pieces: &'a [ScenePiece],
        states: &'static [State],
        view: DAffine3,
    ) -> Group<'a> {
        let pieces = pieces.iter().filter(|piece| self.scene.has_copy_in(piece, states));
        let in_view = pieces.map(|piece| (piece.bounds.transformed(&view), piece));
        let mut seen = Vec::from_iter(
            in_view.filter(|(bounds, _)| self.window.is_none_or(|it| bounds.meets(&it))),
        );
        seen.order_by(|(a, _), (b, _)| a.max.z.total_cmp(&b.max.z));
        Group { pieces: seen.into_iter().map(|(_, piece)| piece).collect(), states, view }
    }

    fn add(&mut self, sheet: Sheet, group: &Group<'a>, layers: &[Layer], style: Style) {
        let &Group { ref pieces, states, view } = group;
        let is_capped = |piece: &ScenePiece| {
            let is_through = |plane| {
                view != self.view
                    || is_cut(&self.scene.bounds_in(piece, &piece.own_bounds, states), plane)
            };
            piece.on_gpu.is_closed && self.section.is_some_and(is_through)
        };
        for &layer in layers {
            let ranges = pieces.iter().filter_map(|piece| {
                let range = match layer {
                    Layer::Opaque if !piece.has_opaque_faces => return None,
                    Layer::Transparent if !piece.has_transparent_faces => return None,
                    Layer::Cap if !is_capped(piece) => return None,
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
            self.sheets[sheet as usize].push(Pass { layer, ranges, states, view, style });
        }
    }
}

//! The answers for two tools of the 3D pane, which join the scene with the views: measuring, and colours.

use steplens_base::limits;
use steplens_model::facts::MATERIAL;
use steplens_shape::{Pick, separation};
use steplens_views::outline::Detail;
use steplens_web_protocol::scene::{ColourBy, Colouring, MeasureClicks, Measurement};

use crate::session::Session;

pub fn measurement(
    session: &Session,
    MeasureClicks { clicks, display }: MeasureClicks,
) -> Option<Measurement> {
    let picks: Vec<Pick> =
        clicks.into_iter().map(|click| session.scene.pick(click)).collect::<Option<_>>()?;
    let separation =
        if let [first, second] = &picks[..] { Some(separation([first, second])) } else { None };
    Some(Measurement {
        is_unreadable: false,
        sections: Detail::of_picks(session.model, &picks, separation.as_ref(), display).sections,
        pieces: picks.into_iter().filter_map(|pick| pick.piece).collect(),
        ends: separation.and_then(|it| it.points).map(|ends| ends.map(Into::into)),
    })
}

pub fn colouring(session: &mut Session, ColourBy { key, display }: ColourBy) -> Colouring {
    let table = session.tables.parts.parts(session.model, &session.computed, display);
    let columns = Vec::from_iter(table.columns.iter().take(limits::TABLE_COLUMNS));
    let chosen = columns.iter().position(|it| it.key == key);
    let chosen = chosen
        .or_else(|| columns.iter().position(|it| MATERIAL.is_called(&it.heading)))
        .unwrap_or(0);
    let parts = session.scene.parts();
    let key = columns.get(chosen).map_or("", |column| &column.key);
    let (legend, class_of) =
        table.legend(key, &parts.iter().flatten().copied().collect(), display.language);
    Colouring {
        columns: columns.iter().map(|it| (it.key.clone(), it.heading.clone())).collect(),
        chosen,
        legend,
        classes: parts.iter().map(|part| class_of.get(part.as_ref()?).copied()).collect(),
    }
}

// The session as JSON, for the HTML renderer and the dialogs. shell/page/modules.d.ts has its
// shape.
#pragma once

#include "web/view/session.hpp"

namespace poplab::view {

Json describe_page(Session& session);
Json describe_examples(const Session& session);
/// The `table` or the `mathematics`, with its LaTeX.
Json describe_pane(Session& session, const std::string& name);

/// What the page says in words, for a screen reader to announce.
std::string spoken_status(const Session& session);
/// A name for a control that makes sense without its row.
std::string spoken_name(const Row& row, const Control& control);

}  // namespace poplab::view

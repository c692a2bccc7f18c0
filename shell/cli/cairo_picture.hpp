#pragma once

#include "web/view/export/picture.hpp"

namespace poplab {

/// False if the program was built without Cairo.
bool has_cairo();

/// The bytes of a file with three pixels to each of the picture's.
std::string picture_png(view::Session& session, const view::PictureOptions& options);
/// The bytes of a vector drawing with its fonts inside, three points to four of the picture's
/// pixels.
std::string picture_pdf(view::Session& session, const view::PictureOptions& options);

}  // namespace poplab

// Figures and CSV from the command line
{"no-figure", "This result has no figure to save."},
{"picture-format", "The figure's file {file} must end in .svg, .png or .pdf."},
{"picture-format.no-png", "This poplab was built without Cairo, so it cannot write {file}. Ask for an .svg file, or use a native poplab that was built with Cairo."},
{"unwritable-file", "The file {file} cannot be written. Check that its folder exists, and its permissions."},
{"would-overwrite", "{file} is already used by this command, and would be lost. Choose another name."},

#include "web/view/export/latex_document.hpp"

#include "core/messages/spelling.hpp"
#include "web/view/mathematics/latex.hpp"

namespace poplab::view {
namespace {

std::string prose_latex(std::string_view prose) {
  std::string latex;
  for (bool is_formula = false; !prose.empty(); is_formula = !is_formula) {
    const std::string_view part = prose.substr(0, prose.find('$'));
    latex += is_formula ? "$" + std::string(part) + "$" : latex_text(part);
    prose.remove_prefix(std::min(part.size() + 1, prose.size()));
  }
  return latex;
}

std::string row_latex(std::vector<std::string> cells) {
  for (std::string& cell : cells) cell = latex_text(cell);
  return join(cells, " & ") + " \\\\\n";
}

}  // namespace

std::string working_latex(const Working& working) {
  std::string latex;
  for (const auto& [kind, text] : working) {
    if (kind == Paragraph::Kind::heading) {
      latex.append(latex.empty() ? "" : "\n")
          .append("\\subsection*{")
          .append(latex_text(text))
          .append("}\n");
    } else if (kind == Paragraph::Kind::formula) {
      latex.append("\\[\n").append(text).append("\n\\]\n");
    } else {
      latex.append(prose_latex(text)).append("\n");
    }
  }
  return latex;
}

std::string tables_latex(const std::vector<ValueTable>& tables) {
  std::string latex;
  for (const ValueTable& table : tables) {
    latex.append("\\begin{table}[h]\n\\centering\n\\caption{").append(latex_text(table.caption));
    latex.append("}\n\\begin{tabular}{").append(table.headings.size(), 'r').append("}\n\\hline\n");
    latex.append(row_latex(table.headings)).append("\\hline\n");
    for (const std::vector<std::string>& row : table.rows) latex += row_latex(row);
    latex += "\\hline\n\\end{tabular}\n\\end{table}\n";
  }
  return latex;
}

}  // namespace poplab::view

// Every comparison given to `std::sort` adds about 5 kB to the page, so sorts by a key share one.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace poplab {

/// The indices of the keys, least key first. Ties keep their order, and NaN comes last.
std::vector<std::size_t> ascending_order(std::span<const double> keys);

/// Puts the items in the `ascending_order` of `key(item)`.
template <typename Item, typename Key>
void sort_by(std::vector<Item>& items, const Key& key) {
  std::vector<double> keys(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) keys[i] = key(items[i]);
  std::vector<std::size_t> sources = ascending_order(keys);
  // Each swap settles one place, and moves on along a cycle of the permutation.
  for (std::size_t first = 0; first < items.size(); ++first) {
    std::size_t place = first;
    for (; sources[place] != first; place = std::exchange(sources[place], std::size_t{place})) {
      std::swap(items[place], items[sources[place]]);
    }
    sources[place] = place;
  }
}

}  // namespace poplab

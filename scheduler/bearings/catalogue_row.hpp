#pragma once

#include <optional>
#include <string>

#include "scheduler/bearings/bearing_type.hpp"

namespace zerk {

/// One bearing as a catalogue prints it. A figure that the source lacks, or that failed a check, is absent.
struct CatalogueRow {
  std::string designation;  ///< With the suffixes of the variant that the figures are for: `22220 E`.
  BearingType type = BearingType::deep_groove;
  double bore_mm = 0;
  double outer_mm = 0;
  double width_mm = 0;  ///< T for tapered and H for thrust bearings; the inner ring's for insert bearings.
  std::optional<double> c_kn;
  std::optional<double> c0_kn;
  std::optional<double> pu_kn;
  std::optional<double> limiting_rpm;
  std::optional<double> mass_kg;

  // One radial bearing on its own: P = Fr + y1·Fa while Fa/Fr ≤ e, and P = x·Fr + y2·Fa beyond. Single row angular
  // contact, tapered and locating cylindrical bearings have no y1, and the catalogue's one Y is their y2.
  std::optional<double> e;
  std::optional<double> x;
  std::optional<double> y1;
  std::optional<double> y2;
  std::optional<double> y0;
  /// Deep groove and insert bearings, whose e and Y depend on f0·Fa/C0.
  std::optional<double> f0;

  std::string source;  ///< The catalogue, then those that agree on d, D and B: `SKF; SNR`.

  bool operator==(const CatalogueRow&) const = default;
};

}  // namespace zerk

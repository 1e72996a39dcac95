// A random stream for each run, the same on every platform.
#ifndef EXACTNMF_BASE_RANDOM_H_
#define EXACTNMF_BASE_RANDOM_H_

#include <cstdint>

namespace exactnmf {

// The stream of run number `run`, counted from 0. The result is itself a seed that R can hold, and
// the first run of that seed has the same stream.
inline std::uint64_t stream_of(std::int64_t seed, std::int64_t run) {
  constexpr std::uint64_t kStride = 0x13C6EF372FE94FULL;  // odd, near 2^53 over the golden ratio
  constexpr std::uint64_t kMask = (1ULL << 53) - 1;
  return (static_cast<std::uint64_t>(seed) + static_cast<std::uint64_t>(run) * kStride) & kMask;
}

// SplitMix64, of Steele, Lea and Flood.
class Random {
 public:
  explicit Random(std::uint64_t stream) : state_(stream) { state_ = next(); }

  double uniform() { return (static_cast<double>(next() >> 12) + 0.5) * 0x1p-52; }
  int below(int count) { return static_cast<int>((next() >> 32) * count >> 32); }

 private:
  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15ULL;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9ULL;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBULL;
    return bits ^ bits >> 31;
  }

  std::uint64_t state_;
};

}  // namespace exactnmf

#endif  // EXACTNMF_BASE_RANDOM_H_

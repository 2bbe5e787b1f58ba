// The constants that trade one cost for another. None changes a result. Costs are in cycles.
#pragma once

#include <cstddef>
#include <cstdint>

namespace pawl::detail::tuning {

// Planning a set's prefilter.
inline constexpr double candidate_cost = 10;
inline constexpr double qgram_cost = 1.4;
inline constexpr double wide_qgram_cost = 3.5;
inline constexpr double cache_miss_cost = 2;      // For each doubling of a table past 512 KiB.
inline constexpr double teddy_probe_cost = 0.05;  // Per byte of text, as are the next three.
inline constexpr double band_cost = 0.05;
inline constexpr double word_starts_cost = 2;
inline constexpr double slow_prefilter_cost = 3;  // From here up, matches are likely to be dense.
inline constexpr double teddy_caution = 3;
inline constexpr float rare_pair_share = 1.0F / 256;  // One candidate in a group of blocks.
inline constexpr unsigned max_qgram_table_bits = 24;
inline constexpr std::size_t cached_table_bytes = 1 << 20;
inline constexpr unsigned max_prefix_table_bits = 21;

// When the verifier does without the prefix filter.
inline constexpr std::size_t most_unfiltered = 4;
inline constexpr int most_passing_of_64 = 40;

// Which sets get an automaton. The first four bound the work that a candidate costs without one.
inline constexpr std::size_t max_length_without_automaton = 4096;
inline constexpr std::size_t max_hops_without_automaton = 64;
inline constexpr std::size_t long_pattern = 128;
inline constexpr std::size_t max_starts_in_long_pattern = 8;
inline constexpr std::size_t small_set_bytes = 512 << 10;  // Its automaton takes milliseconds.
inline constexpr std::size_t small_bounded_set_bytes = 64 << 10;  // With boundaries, it gains less.
inline constexpr std::size_t max_dfa_patterns = 200'000;
inline constexpr std::size_t max_dfa_pattern_bytes = 2 << 20;

// What a set's search charges to its CostController, and what the automaton would cost per byte.
inline constexpr std::size_t stretch_cost = 60;
inline constexpr std::size_t prefix_filter_cost = 8;
inline constexpr std::size_t first_hop_cost = 18;
inline constexpr std::size_t later_hop_cost = 28;
inline constexpr std::size_t compare_cost = 10;
inline constexpr std::size_t vector_compare_cost = 6;
inline constexpr std::size_t reorder_cost = 8;
inline constexpr std::size_t max_stretch_cost = 32768;
inline constexpr std::size_t dfa_byte_cost = 5;
inline constexpr std::size_t trie_byte_cost = 16;
inline constexpr std::size_t boundary_byte_cost = 32;

// A text up to this size costs less to search whole than to come back to.
inline constexpr std::size_t short_text = 4000;

// When a set's search changes between the prefilter and the automaton, in bytes.
inline constexpr std::size_t least_to_filter = 12;  // A shorter chunk goes to the automaton.
inline constexpr std::size_t longest_rescan = 96;   // So does a longer partial match.
inline constexpr std::size_t tails_pause = 16384;   // Where the patterns' ends are common too.
inline constexpr std::size_t least_run = 8;  // A pattern's leading run, to be worth passing over.

// What CaseProbes cost, and what it would cost to fold 16 bytes of the text instead.
inline constexpr std::size_t case_candidate_cost = 40;
inline constexpr std::size_t case_byte_cost = 10;
inline constexpr std::size_t case_handover_cost = 1024;
inline constexpr std::size_t ascii_folding_cost = 2;
inline constexpr std::size_t other_folding_cost = 32;

// The CostController: how much a fast path may lose, and for how many bytes it is then left off.
inline constexpr std::int64_t max_loss = 8192;
inline constexpr std::uint32_t pause_bytes = 1 << 18;

// One pattern's probes. Costs are in the time that one probe takes on one byte.
inline constexpr std::uint64_t false_candidate_cost = 2048;
inline constexpr std::uint32_t most_probe_replacements = 6;
inline constexpr std::uint64_t probe_lifetime = 1 << 20;  // Texts change, so learning starts over.
inline constexpr std::size_t least_to_learn = 256;        // Fewer windows get three fixed probes.

// Its q-gram filter, against what one probe costs on one vector.
inline constexpr std::uint64_t probe_vector_cost = 4;
inline constexpr std::uint64_t gram_word_cost = 8;
inline constexpr std::uint64_t gram_hit_cost = 80;

// The naive search that comes before KMP. Costs are in the time that it takes to pass one byte.
inline constexpr std::size_t naive_candidate_cost = 128;
inline constexpr std::size_t naive_find_budget = 1536;  // KMP's engine takes this long to start.
inline constexpr std::size_t compile_cost = 16384;
inline constexpr std::size_t compile_cost_per_byte = 256;

}  // namespace pawl::detail::tuning

# pawl beside its peers, in one process. prepare.py fetches and builds what is not in Debian.
set(peers ${PROJECT_SOURCE_DIR}/build/peers)
find_package(ICU REQUIRED COMPONENTS uc)
find_path(BOOST_INCLUDE_DIR boost/algorithm/searching/knuth_morris_pratt.hpp REQUIRED)
find_library(YARA_LIBRARY yara REQUIRED)
find_library(VECTORSCAN_ARCHIVE libhs.a REQUIRED)

if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  set(best_flags -march=native)
  set(avx2_flags -march=haswell)
else()
  set(best_flags -mcpu=native)
  set(avx2_flags -mcpu=native)
endif()
foreach(level best avx2)
  add_library(native_${level} OBJECT native.cpp)
  pawl_strict(native_${level})
  target_include_directories(native_${level} SYSTEM PRIVATE ${peers}/stringzilla/include)
  # GCC 12 warns of its own AVX-512 intrinsics, once StringZilla is inlined.
  target_compile_options(native_${level} PRIVATE ${${level}_flags} -Wno-uninitialized
                                                 $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  target_compile_definitions(native_${level} PRIVATE NATIVE=native_${level})
endforeach()

add_executable(
  pawl_bench
  folding_cells.cpp
  generated.cpp
  icu.cpp
  keyword_cells.cpp
  line_cells.cpp
  list_cells.cpp
  main.cpp
  one_shot_cells.cpp
  pattern_cells.cpp
  searcher_cells.cpp
  set_cells.cpp
  set_engines.cpp
  signature_cells.cpp
  stream_cells.cpp
  sweep_cells.cpp
  tally_cells.cpp
  texts.cpp
  timing.cpp
  vectorscan.cpp
  word_cells.cpp
  yara.cpp)
pawl_strict(pawl_bench)
target_include_directories(pawl_bench SYSTEM PRIVATE ${BOOST_INCLUDE_DIR})
target_compile_definitions(pawl_bench PRIVATE PAWL_BENCH_PEERS="${peers}")
target_link_libraries(
  pawl_bench PRIVATE pawl::pawl native_best native_avx2 ICU::uc ${VECTORSCAN_ARCHIVE}
                     ${peers}/cargo/release/librust_peers.a ${YARA_LIBRARY} ${CMAKE_DL_LIBS})

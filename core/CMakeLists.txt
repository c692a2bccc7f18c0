poplab_library(poplab_messages FOLDER messages SMALL)
poplab_library(poplab_model FOLDER model USES poplab_messages PRIVATELY dep::fast_float FAST machine)
poplab_library(poplab_numerics FOLDER numerics PRIVATELY dep::boost
               FAST chebyshev_tensor linear_algebra moments quantile_tracker)
poplab_library(poplab_solve FOLDER solve USES poplab_model poplab_numerics FAST observer track tsitouras)
poplab_library(poplab_random FOLDER random USES poplab_solve)
poplab_library(poplab_stability FOLDER stability USES poplab_solve PRIVATELY dep::eigen)
poplab_library(poplab_fuzzy FOLDER fuzzy USES poplab_stability)
poplab_library(poplab_noise FOLDER noise USES poplab_random
               FAST exact/nodes exact/transfer paths/block paths/lanes paths/lookout paths/normals
                    paths/trail)
poplab_library(poplab_fit FOLDER fit USES poplab_solve PRIVATELY dep::eigen)
poplab_library(poplab_table FOLDER table USES poplab_messages
               PRIVATELY dep::boost dep::fast_float dep::fmt dep::stb)
poplab_library(poplab_scenario FOLDER scenario
               USES poplab_random poplab_fuzzy poplab_noise poplab_fit poplab_table dep::json
               PRIVATELY dep::fmt)

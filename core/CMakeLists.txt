poplab_library(poplab_messages FOLDER messages SMALL)
poplab_library(poplab_model FOLDER model USES poplab_messages PRIVATELY dep::fast_float
               FAST machine/machine)
poplab_library(poplab_numerics FOLDER numerics PRIVATELY dep::boost dep::eigen
               FAST chebyshev_nodes chebyshev_tensor linear_algebra moments quantile_tracker)
poplab_library(poplab_simulate FOLDER simulate USES poplab_model poplab_numerics
               FAST observer ode/integrator ode/tsitouras sde/block sde/lanes sde/normals sde/history_buffer)

poplab_library(poplab_solve FOLDER analyses/solve USES poplab_simulate)
poplab_library(poplab_random FOLDER analyses/random USES poplab_solve)
poplab_library(poplab_stability FOLDER analyses/stability USES poplab_simulate PRIVATELY dep::eigen
               FAST orbit_diagram)
poplab_library(poplab_fuzzy FOLDER analyses/fuzzy USES poplab_stability)
poplab_library(poplab_noise FOLDER analyses/noise USES poplab_random
               FAST exact/transfer paths/passage_monitor)
poplab_library(poplab_fit FOLDER analyses/fit USES poplab_simulate)

poplab_library(poplab_table FOLDER table USES poplab_messages
               PRIVATELY dep::boost dep::fast_float dep::fmt dep::stb)
poplab_library(poplab_scenario FOLDER scenario
               USES poplab_random poplab_fuzzy poplab_noise poplab_fit poplab_table dep::json
               PRIVATELY dep::fmt)

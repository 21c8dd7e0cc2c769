! Waveloom's client for Fortran, with the names and arguments of preCICE 3's module. preciceC.h explains the calls.
! The length of each string follows the other arguments. Vertex ids count from 0, and an answer is 1 or 0.
module precice
  use, intrinsic :: iso_c_binding
  implicit none

  interface
    subroutine precicef_create(participantName, configFileName, solverProcessIndex, solverProcessSize, &
        participantNameLength, configFileNameLength) bind(c, name='precicef_create_')
      import
      character(kind=c_char), intent(in) :: participantName(*), configFileName(*)
      integer(c_int), intent(in) :: solverProcessIndex, solverProcessSize
      integer(c_int), value :: participantNameLength, configFileNameLength
    end subroutine

    subroutine precicef_create_with_communicator(participantName, configFileName, solverProcessIndex, &
        solverProcessSize, communicator, participantNameLength, configFileNameLength) &
        bind(c, name='precicef_create_with_communicator_')
      import
      character(kind=c_char), intent(in) :: participantName(*), configFileName(*)
      integer(c_int), intent(in) :: solverProcessIndex, solverProcessSize, communicator
      integer(c_int), value :: participantNameLength, configFileNameLength
    end subroutine

    subroutine precicef_initialize() bind(c, name='precicef_initialize_')
    end subroutine

    subroutine precicef_advance(timeStepSize) bind(c, name='precicef_advance_')
      import
      real(c_double), intent(in) :: timeStepSize
    end subroutine

    subroutine precicef_finalize() bind(c, name='precicef_finalize_')
    end subroutine

    subroutine precicef_requires_initial_data(isRequired) bind(c, name='precicef_requires_initial_data_')
      import
      integer(c_int), intent(out) :: isRequired
    end subroutine

    subroutine precicef_requires_writing_checkpoint(isRequired) &
        bind(c, name='precicef_requires_writing_checkpoint_')
      import
      integer(c_int), intent(out) :: isRequired
    end subroutine

    subroutine precicef_requires_reading_checkpoint(isRequired) &
        bind(c, name='precicef_requires_reading_checkpoint_')
      import
      integer(c_int), intent(out) :: isRequired
    end subroutine

    subroutine precicef_is_coupling_ongoing(isOngoing) bind(c, name='precicef_is_coupling_ongoing_')
      import
      integer(c_int), intent(out) :: isOngoing
    end subroutine

    subroutine precicef_is_time_window_complete(isComplete) bind(c, name='precicef_is_time_window_complete_')
      import
      integer(c_int), intent(out) :: isComplete
    end subroutine

    subroutine precicef_get_max_time_step_size(maxTimeStepSize) bind(c, name='precicef_get_max_time_step_size_')
      import
      real(c_double), intent(out) :: maxTimeStepSize
    end subroutine

    subroutine precicef_get_mesh_dimensions(meshName, dimensions, meshNameLength) &
        bind(c, name='precicef_get_mesh_dimensions_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(out) :: dimensions
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_get_data_dimensions(meshName, dataName, dimensions, meshNameLength, dataNameLength) &
        bind(c, name='precicef_get_data_dimensions_')
      import
      character(kind=c_char), intent(in) :: meshName(*), dataName(*)
      integer(c_int), intent(out) :: dimensions
      integer(c_int), value :: meshNameLength, dataNameLength
    end subroutine

    subroutine precicef_requires_mesh_connectivity_for(meshName, required, meshNameLength) &
        bind(c, name='precicef_requires_mesh_connectivity_for_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(out) :: required
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_get_mesh_vertex_size(meshName, meshSize, meshNameLength) &
        bind(c, name='precicef_get_mesh_vertex_size_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(out) :: meshSize
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_vertex(meshName, coordinates, id, meshNameLength) bind(c, name='precicef_set_vertex_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      real(c_double), intent(in) :: coordinates(*)
      integer(c_int), intent(out) :: id
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_vertices(meshName, size, coordinates, ids, meshNameLength) &
        bind(c, name='precicef_set_vertices_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: size
      real(c_double), intent(in) :: coordinates(*)
      integer(c_int), intent(out) :: ids(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_edge(meshName, firstVertexID, secondVertexID, meshNameLength) &
        bind(c, name='precicef_set_edge_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: firstVertexID, secondVertexID
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_triangle(meshName, firstVertexID, secondVertexID, thirdVertexID, meshNameLength) &
        bind(c, name='precicef_set_triangle_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: firstVertexID, secondVertexID, thirdVertexID
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_quad(meshName, firstVertexID, secondVertexID, thirdVertexID, fourthVertexID, &
        meshNameLength) bind(c, name='precicef_set_quad_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: firstVertexID, secondVertexID, thirdVertexID, fourthVertexID
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_tetrahedron(meshName, firstVertexID, secondVertexID, thirdVertexID, fourthVertexID, &
        meshNameLength) bind(c, name='precicef_set_tetrahedron_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: firstVertexID, secondVertexID, thirdVertexID, fourthVertexID
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_vertex(meshName, coordinates, id, meshNameLength) &
        bind(c, name='precicef_set_mesh_vertex_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      real(c_double), intent(in) :: coordinates(*)
      integer(c_int), intent(out) :: id
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_vertices(meshName, size, coordinates, ids, meshNameLength) &
        bind(c, name='precicef_set_mesh_vertices_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: size
      real(c_double), intent(in) :: coordinates(*)
      integer(c_int), intent(out) :: ids(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_edge(meshName, firstVertexID, secondVertexID, meshNameLength) &
        bind(c, name='precicef_set_mesh_edge_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: firstVertexID, secondVertexID
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_triangle(meshName, firstVertexID, secondVertexID, thirdVertexID, meshNameLength) &
        bind(c, name='precicef_set_mesh_triangle_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: firstVertexID, secondVertexID, thirdVertexID
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_quad(meshName, firstVertexID, secondVertexID, thirdVertexID, fourthVertexID, &
        meshNameLength) &
        bind(c, name='precicef_set_mesh_quad_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: firstVertexID, secondVertexID, thirdVertexID, fourthVertexID
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_tetrahedron(meshName, firstVertexID, secondVertexID, thirdVertexID, fourthVertexID, &
        meshNameLength) &
        bind(c, name='precicef_set_mesh_tetrahedron_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: firstVertexID, secondVertexID, thirdVertexID, fourthVertexID
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_edges(meshName, size, ids, meshNameLength) bind(c, name='precicef_set_mesh_edges_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: size, ids(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_triangles(meshName, size, ids, meshNameLength) &
        bind(c, name='precicef_set_mesh_triangles_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: size, ids(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_quads(meshName, size, ids, meshNameLength) bind(c, name='precicef_set_mesh_quads_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: size, ids(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_tetrahedra(meshName, size, ids, meshNameLength) &
        bind(c, name='precicef_set_mesh_tetrahedra_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: size, ids(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_write_data(meshName, dataName, size, ids, values, meshNameLength, dataNameLength) &
        bind(c, name='precicef_write_data_')
      import
      character(kind=c_char), intent(in) :: meshName(*), dataName(*)
      integer(c_int), intent(in) :: size, ids(*)
      real(c_double), intent(in) :: values(*)
      integer(c_int), value :: meshNameLength, dataNameLength
    end subroutine

    subroutine precicef_read_data(meshName, dataName, size, ids, relativeReadTime, values, meshNameLength, &
        dataNameLength) bind(c, name='precicef_read_data_')
      import
      character(kind=c_char), intent(in) :: meshName(*), dataName(*)
      integer(c_int), intent(in) :: size, ids(*)
      real(c_double), intent(in) :: relativeReadTime
      real(c_double), intent(out) :: values(*)
      integer(c_int), value :: meshNameLength, dataNameLength
    end subroutine

    subroutine precicef_requires_gradient_data_for(meshName, dataName, required, meshNameLength, dataNameLength) &
        bind(c, name='precicef_requires_gradient_data_for_')
      import
      character(kind=c_char), intent(in) :: meshName(*), dataName(*)
      integer(c_int), intent(out) :: required
      integer(c_int), value :: meshNameLength, dataNameLength
    end subroutine

    subroutine precicef_start_profiling_section(sectionName, sectionNameLength) &
        bind(c, name='precicef_start_profiling_section_')
      import
      character(kind=c_char), intent(in) :: sectionName(*)
      integer(c_int), value :: sectionNameLength
    end subroutine

    subroutine precicef_stop_last_profiling_section() bind(c, name='precicef_stop_last_profiling_section_')
    end subroutine

    subroutine precicef_get_version_information(versionInfo, versionInfoLength) &
        bind(c, name='precicef_get_version_information_')
      import
      character(kind=c_char), intent(out) :: versionInfo(*)
      integer(c_int), value :: versionInfoLength
    end subroutine

    subroutine precicef_reset_mesh(meshName, meshNameLength) bind(c, name='precicef_reset_mesh_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_set_mesh_access_region(meshName, boundingBox, meshNameLength) &
        bind(c, name='precicef_set_mesh_access_region_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      real(c_double), intent(in) :: boundingBox(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_get_mesh_vertex_ids_and_coordinates(meshName, size, ids, coordinates, meshNameLength) &
        bind(c, name='precicef_get_mesh_vertex_ids_and_coordinates_')
      import
      character(kind=c_char), intent(in) :: meshName(*)
      integer(c_int), intent(in) :: size
      integer(c_int), intent(out) :: ids(*)
      real(c_double), intent(out) :: coordinates(*)
      integer(c_int), value :: meshNameLength
    end subroutine

    subroutine precicef_write_and_map_data(meshName, dataName, size, coordinates, values, meshNameLength, &
        dataNameLength) bind(c, name='precicef_write_and_map_data_')
      import
      character(kind=c_char), intent(in) :: meshName(*), dataName(*)
      integer(c_int), intent(in) :: size
      real(c_double), intent(in) :: coordinates(*), values(*)
      integer(c_int), value :: meshNameLength, dataNameLength
    end subroutine

    subroutine precicef_map_and_read_data(meshName, dataName, size, coordinates, relativeReadTime, values, &
        meshNameLength, dataNameLength) bind(c, name='precicef_map_and_read_data_')
      import
      character(kind=c_char), intent(in) :: meshName(*), dataName(*)
      integer(c_int), intent(in) :: size
      real(c_double), intent(in) :: coordinates(*), relativeReadTime
      real(c_double), intent(out) :: values(*)
      integer(c_int), value :: meshNameLength, dataNameLength
    end subroutine

    subroutine precicef_write_gradient_data(meshName, dataName, size, ids, gradients, meshNameLength, &
        dataNameLength) bind(c, name='precicef_write_gradient_data_')
      import
      character(kind=c_char), intent(in) :: meshName(*), dataName(*)
      integer(c_int), intent(in) :: size, ids(*)
      real(c_double), intent(in) :: gradients(*)
      integer(c_int), value :: meshNameLength, dataNameLength
    end subroutine

    ! Waveloom's additions. A state is an array of `size` numbers.

    subroutine waveloomf_report_metric(name, value, nameLength) bind(c, name='waveloomf_report_metric_')
      import
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(in) :: value
      integer(c_int), value :: nameLength
    end subroutine

    subroutine waveloomf_reject_input(reason, reasonLength) bind(c, name='waveloomf_reject_input_')
      import
      character(kind=c_char), intent(in) :: reason(*)
      integer(c_int), value :: reasonLength
    end subroutine

    subroutine waveloomf_request_stop(reason, reasonLength) bind(c, name='waveloomf_request_stop_')
      import
      character(kind=c_char), intent(in) :: reason(*)
      integer(c_int), value :: reasonLength
    end subroutine

    subroutine waveloomf_enable_rollback() bind(c, name='waveloomf_enable_rollback_')
    end subroutine

    subroutine waveloomf_enable_restart() bind(c, name='waveloomf_enable_restart_')
    end subroutine

    subroutine waveloomf_requires_loading_state(isRequired) bind(c, name='waveloomf_requires_loading_state_')
      import
      integer(c_int), intent(out) :: isRequired
    end subroutine

    subroutine waveloomf_get_state_size(size) bind(c, name='waveloomf_get_state_size_')
      import
      integer(c_int), intent(out) :: size
    end subroutine

    subroutine waveloomf_load_state(size, state) bind(c, name='waveloomf_load_state_')
      import
      integer(c_int), intent(in) :: size
      real(c_double), intent(out) :: state(*)
    end subroutine

    subroutine waveloomf_requires_saving_state(isRequired) bind(c, name='waveloomf_requires_saving_state_')
      import
      integer(c_int), intent(out) :: isRequired
    end subroutine

    subroutine waveloomf_save_state(size, state) bind(c, name='waveloomf_save_state_')
      import
      integer(c_int), intent(in) :: size
      real(c_double), intent(in) :: state(*)
    end subroutine
  end interface
end module precice

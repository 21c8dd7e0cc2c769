#include "data.h"

#include <string.h>

#include "wire.h"

void wl_data_receive_declaration(Data *data) {
  data->name = wl_get_text();
  data->mesh_name = wl_get_text();
  data->components = wl_get_integer();
  data->flags = wl_get_integer();
}

int wl_data_is_on_mesh(const Data *data, const char *mesh_name) {
  return data->mesh_name[0] == '\0' || strcmp(data->mesh_name, mesh_name) == 0;
}

#include "data.h"

#include "wire.h"

void wl_data_receive_declaration(Data *data) {
  data->name = wl_get_text();
  data->mesh_name = wl_get_text();
  data->components = wl_get_dimensions();
  data->flags = wl_get_integer();
}

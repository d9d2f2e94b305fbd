// Prints time,node,x,y as ns-3 has them each second. Arguments: an ns-2 movement file, its nodes, and its last second.
#include <cstdio>
#include <cstdlib>

#include "ns3/mobility-model.h"
#include "ns3/node-container.h"
#include "ns3/ns2-mobility-helper.h"
#include "ns3/simulator.h"

static void Print(const ns3::NodeContainer* nodes, int second) {
  for (uint32_t i = 0; i < nodes->GetN(); i++) {
    ns3::Vector place = nodes->Get(i)->GetObject<ns3::MobilityModel>()->GetPosition();
    std::printf("%d,%u,%.6f,%.6f\n", second, i, place.x, place.y);
  }
}

int main(int, char** argv) {
  ns3::NodeContainer nodes;
  nodes.Create(std::atoi(argv[2]));
  ns3::Ns2MobilityHelper(argv[1]).Install();
  for (int second = 0; second <= std::atoi(argv[3]); second++) {
    ns3::Simulator::Schedule(ns3::Seconds(second), &Print, &nodes, second);
  }
  ns3::Simulator::Run();
}

<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.dimerlab.dimerlab</id>
  <name>Dimerlab</name>
  <summary>Watch two crystals compete to nucleate</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-only</project_license>
  <description>
    <p>
      Red and green dimers race to crystallise on a lattice, in the model of Mandal and Quigley.
      Drag a slider, and the race, the barriers and the odds change as you watch.
    </p>
    <p>
      Built-in lessons teach nucleation, and figures export for print. A command line measures
      free-energy barriers, nucleation rates and solubilities, with their errors.
    </p>
  </description>
  <launchable type="desktop-id">dimerlab.desktop</launchable>
  <provides>
    <binary>dimerlab</binary>
    <binary>dimerlab-cli</binary>
  </provides>
  <releases>
    <release version="0.2.0" date="2026-12-25"/>
  </releases>
  <content_rating type="oars-1.1"/>
</component>

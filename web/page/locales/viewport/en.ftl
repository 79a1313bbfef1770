## The 3D view

viewport-label = 3D view. Arrows turn it, with Shift they move it; plus and minus zoom.
viewport-fit = Fit all (F)
viewport-fit-selection = Zoom to the selection (Z)
viewport-isolate = Show only the selection (I)
viewport-play = Move the component into the assembly (Space)
viewport-travel = From the component's context to the assembly's

viewport-frame-component = Component's frame
viewport-frame-assembly = Assembly's frame
viewport-frame-item = Frame
viewport-frame-origin = Origin of the context

viewport-loading = Drawing the shapes…
viewport-empty = This model has no edges or meshes to draw.
viewport-no-webgl = The 3D view needs WebGL 2, which this browser does not offer. Everything else works without it.
viewport-lost = The browser has paused the 3D view. To resume, close this pane and open it again.
viewport-cut = The model is too large to draw whole: some of it is left out.
viewport-unplaced = Components that the file does not place are drawn at the origin of their assembly.

' Links from a workbook to the add-in. The template and the add-in share this, and only Excel has such links.
' Both hold functions of the same names, and Excel documents no rule for which of the two a formula binds to.
' So each repair of a link has a fallback, and its outcome is read back from Excel.
Option Explicit
Option Private Module

Private Const EXCEL_LINKS As Long = 1 ' xlExcelLinks and xlLinkTypeExcelLinks

Private told As String, leftLinked As String

' Binds a workbook's formulas to its own functions, `owned`. `known` lists the add-in's.
' Each try takes time and empties the Undo list. So once a save has left a link, the next try is at the next opening.
Public Sub WeibullUnlink(ByVal book As Object, ByVal owned As String, ByVal known As String, ByVal saving As Boolean)
    If Not saving Then leftLinked = Replace(leftLinked, vbLf & book.FullName & vbLf, "")
    If WeibullLinkCount(book, "") = 0 Or WeibullHolds(leftLinked, book.FullName) Then Exit Sub
    ' Excel looks for the new name on the disk. Changing the whole link would break a call that needs the add-in.
    If book.Path <> "" And InStr(book.Path, "://") = 0 Then
        If Not WeibullNeedsAddIn(book, owned, known) Then WeibullChangeLinks book, book.FullName
    End If
    If WeibullLinkCount(book, "") > 0 Then WeibullRebind book, owned, WeibullPrefix(book)
    If Not saving Or WeibullLinkCount(book, "") = 0 Then Exit Sub
    leftLinked = leftLinked & vbLf & book.FullName & vbLf
    WeibullTellOnce book, "This workbook is linked to the Weibull add-in on this computer, so Excel may ask your " & _
        "colleagues about links. If a sheet is protected, unprotect it and save, then open the workbook again and " & _
        "save it once more. If a formula uses a Weibull function or argument that is newer than this workbook, " & _
        "move the data to a new Weibull workbook."
End Sub

' With AutoSave on, any change that a macro makes becomes a new version of the file, and saves come after every edit.
Public Function WeibullAutoSaves(ByVal book As Object) As Boolean
    On Error Resume Next ' older versions have no AutoSave
    WeibullAutoSaves = book.AutoSaveOn
End Function

' What stands before a function's name to call that workbook's own.
Public Function WeibullPrefix(ByVal book As Object) As String
    WeibullPrefix = "'" & Replace(book.Name, "'", "''") & "'!"
End Function

' Shows each message about a workbook once in a session, and never while a program has turned messages off.
Public Sub WeibullTellOnce(ByVal book As Object, ByVal words As String)
    If WeibullHolds(told, book.Name & words) Or Not Application.DisplayAlerts Then Exit Sub
    told = told & vbLf & book.Name & words & vbLf
    MsgBox words, vbExclamation, "Weibull: " & book.Name
End Sub

' Whether a list, in which each item stands between two line feeds, holds this one.
Public Function WeibullHolds(ByVal items As String, ByVal wanted As String) As Boolean
    WeibullHolds = InStr(items, vbLf & wanted & vbLf) > 0
End Function

' The number of links to an add-in anywhere but at `target`.
Public Function WeibullLinkCount(ByVal book As Object, ByVal target As String) As Long
    WeibullLinkCount = StrayLinks(book, target).Count
End Function

Public Sub WeibullChangeLinks(ByVal book As Object, ByVal target As String)
    Dim source As Variant, alerts As Boolean, links As Collection
    Set links = StrayLinks(book, target)
    alerts = Application.DisplayAlerts
    On Error Resume Next
    Application.DisplayAlerts = False
    For Each source In links
        book.ChangeLink source, target, EXCEL_LINKS
    Next source
    Application.DisplayAlerts = alerts
End Sub

Private Function StrayLinks(ByVal book As Object, ByVal target As String) As Collection
    Dim sources As Variant, source As Variant, found As New Collection
    Set StrayLinks = found
    sources = book.LinkSources(EXCEL_LINKS)
    If Not IsArray(sources) Then Exit Function
    For Each source In sources
        ' A file that is open may be listed by its name alone.
        If WeibullIsAddIn(source) And Not WeibullPathEnds(target, source) Then found.Add source
    Next source
End Function
